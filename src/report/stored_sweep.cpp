#include "report/stored_sweep.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lagsweep/error.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"
#include "report/sweep_tables.hpp"

namespace lagsweep::report {

StoredInstance::Summary StoredInstance::variable(std::size_t v) const {
  const std::size_t first = columns_.t_stop + 1 + 4 * v;
  return {row_.number(first), row_.number(first + 1), row_.number(first + 2), row_.number(first + 3)};
}

bool StoredInstance::isExtinct(std::string_view variable) const {
  return !extinct().empty() && std::ranges::count(model::split(extinct(), ' '), variable) > 0;
}

StoredSweep::StoredSweep(std::filesystem::path folder, const Json& run)
    : folder_(std::move(folder)), axes_(axesOf(run)), variables_(variablesOf(run)) {
  const Json settings = run["settings"];
  is_table_ = !settings["table"].isNull();
  const double instances = run["instances"].number();
  if (is_table_ && instances >= 1 && instances <= model::limits::instances) {
    axes_ = {
        {.name = "index", .to = instances - 1, .count = static_cast<std::size_t>(instances), .listed = {}}};
  }
  for (const StoredAxis& axis : axes_) size_ *= axis.count;

  std::vector<std::string> names;
  for (const Json& name : run["columns"].items()) names.push_back(name.text());
  const auto position = [&](const char* name) -> std::size_t {
    return std::ranges::find(names, name) - names.begin();
  };
  columns_ = {.status = position("status"), .t_stop = position("t_stop"), .culprit = position("culprit")};
  if (axes_.empty() || axes_.size() > 2 || size_ != instances || columns_.status == 0 ||
      columns_.status + 5 > columns_.t_stop || columns_.culprit == names.size()) {
    throw InputError(
        fmt::format("'{}' is damaged: its axes and columns do not fit", (folder_ / run_file).string()));
  }
  columns_.exponents = columns_.t_stop - columns_.status - 5;
  columns_.variables = variables_.size();
  varied_names_.assign(names.begin() + 1, names.begin() + columns_.status);

  // instances.csv appears only when it is whole, a little before run.json says so.
  if (run["complete"].isTrue() || exists(folder_ / instances_file)) {
    finished_ = size_;
    if (CsvFile(folder_ / instances_file).header() != names) {
      throw InputError(
          fmt::format("'{}' lacks the columns that {} lists", (folder_ / instances_file).string(), run_file));
    }
  } else if (exists(folder_ / journal_file)) {
    finished_ = journal_.emplace(folder_ / journal_file, Journal::Access::read).instances();
  }
}

std::size_t StoredSweep::indexOf(const CsvRow& row) const {
  const double index = row.number(0);
  if (index >= 0 && index < size_) return static_cast<std::size_t>(index);
  throw InputError(fmt::format("the run has no instance '{:.30}'", row.text(0)));
}

void StoredSweep::forEachRow(bool of_maxima, const RowVisitor& visit) const {
  if (journal_) {
    journal_->forEachBatch([&](std::string_view batch) {
      forEachRowIn(of_maxima ? BatchRows(batch).maxima : BatchRows(batch).instances, visit);
    });
  } else if (finished_ > 0) {
    CsvFile(folder_ / (of_maxima ? maxima_file : instances_file)).forEachRow(visit);
  }
}

void StoredSweep::forEachInstance(const std::function<void(const StoredInstance&)>& visit) const {
  std::size_t rows = 0;
  forEachRow(/*of_maxima=*/false, [&](const CsvRow& row) {
    visit(StoredInstance(row, columns_, indexOf(row)));
    ++rows;
  });
  if (rows != finished_) {
    throw InputError(fmt::format("'{}' has {} rows, and should have {}", (folder_ / instances_file).string(),
                                 rows, finished_));
  }
}

void StoredSweep::forEachMaximum(
    const std::function<void(std::size_t, std::string_view, double)>& visit) const {
  forEachRow(/*of_maxima=*/true, [&](const CsvRow& row) {
    visit(indexOf(row), row.text(columns_.status), row.number(columns_.status + 1));
  });
}

}  // namespace lagsweep::report
