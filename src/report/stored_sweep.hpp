// Reads a sweep back in constant memory: from its CSV files, or from its journal while it is unfinished.
#pragma once

#include <optional>

#include "report/category.hpp"
#include "report/csv.hpp"
#include "report/journal.hpp"
#include "report/run_record.hpp"

namespace lagsweep::report {

/// Where things are in instances.csv.
struct InstanceColumns {
  std::size_t status = 0, t_stop = 0, culprit = 0;
  std::size_t exponents = 0, variables = 0;  ///< How many.
};

/// A row of instances.csv. An empty cell reads as NaN.
class StoredInstance {
 public:
  struct Summary {
    double min, max, mean, end;
  };

  StoredInstance(const CsvRow& row, const InstanceColumns& columns, std::size_t index)
      : row_(row), columns_(columns), index_(index) {}

  std::size_t index() const { return index_; }
  double coordinate(std::size_t axis) const { return row_.number(1 + axis); }
  std::string_view status() const { return row_.text(columns_.status); }
  std::string_view regime() const { return row_.text(columns_.status + 1); }
  double peaks() const { return row_.number(columns_.status + 2); }
  std::string_view extinct() const { return row_.text(columns_.status + 4); }
  double exponent(std::size_t k) const { return row_.number(columns_.status + 5 + k); }
  double stopTime() const { return row_.number(columns_.t_stop); }
  Summary variable(std::size_t v) const;
  double exponentError(std::size_t k) const {
    return row_.number(columns_.t_stop + 1 + 4 * columns_.variables + k);
  }
  std::string_view culprit() const { return row_.text(columns_.culprit); }

  Category category() const { return categoryOf(status(), regime(), peaks()); }
  bool isExtinct(std::string_view variable) const;

 private:
  const CsvRow& row_;
  const InstanceColumns& columns_;
  std::size_t index_;
};

class StoredSweep {
 public:
  StoredSweep(std::filesystem::path folder, const Json& run);

  const std::filesystem::path& folder() const { return folder_; }
  /// A grid's axes. A table has one, its rows' index.
  const std::vector<StoredAxis>& axes() const { return axes_; }
  bool isTable() const { return is_table_; }
  /// The columns after `index`.
  const std::vector<std::string>& variedNames() const { return varied_names_; }
  const std::vector<std::string>& variables() const { return variables_; }
  std::size_t exponents() const { return columns_.exponents; }
  std::size_t size() const { return size_; }
  /// How many instances are there to read.
  std::size_t finished() const { return finished_; }

  /// In the order of the index.
  void forEachInstance(const std::function<void(const StoredInstance&)>& visit) const;
  void forEachMaximum(
      const std::function<void(std::size_t index, std::string_view variable, double value)>& visit) const;

 private:
  std::size_t indexOf(const CsvRow& row) const;
  void forEachRow(bool of_maxima, const RowVisitor& visit) const;

  std::filesystem::path folder_;
  std::vector<StoredAxis> axes_;
  std::vector<std::string> varied_names_, variables_;
  InstanceColumns columns_;
  std::size_t size_ = 1, finished_ = 0;
  bool is_table_ = false;
  std::optional<Journal> journal_;
};

}  // namespace lagsweep::report
