#include "report/overlay.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "report/analysis_tables.hpp"
#include "report/branch_lines.hpp"
#include "report/csv.hpp"

namespace lagsweep::report {
namespace {

/// Whether a point, or the box around a piece of a line, lies in the frame.
bool shows(const Rows& rows, bool joined, const Scale& x, const Scale& y) {
  const auto meets = [](const Scale& scale, double a, double b) {
    return std::max(a, b) >= scale.from && std::min(a, b) <= scale.to;
  };
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].empty()) continue;
    const std::vector<double>& other = joined && i > 0 && !rows[i - 1].empty() ? rows[i - 1] : rows[i];
    if (meets(x, rows[i][0], other[0]) && meets(y, rows[i][1], other[1])) return true;
  }
  return false;
}

}  // namespace

BranchOverlay::BranchOverlay(const std::filesystem::path& folder, const std::string& variable) {
  if (!exists(folder / branches_file) || !exists(folder / crossings_file)) return;
  const CsvFile branches(folder / branches_file), crossings(folder / crossings_file);
  std::vector<BranchLine> lines;
  double previous = NAN;
  branches.forEachRow([&, column = branches.column(variable)](const CsvRow& row) {
    using enum LineStyle;
    const std::string_view stability = row.text(2);
    if (std::exchange(previous, row.number(0)) != row.number(0)) {
      lines.push_back({stability == "stable" ? stable : stability == "unstable" ? unstable : degenerate, {}});
    }
    lines.back().points.push_back({row.number(1), row.number(column)});
    if (row.number(3) == 1) interior_values_.push_back(row.number(column));
  });
  lines_ = linesByStyle(lines);
  crossings.forEachRow([&, column = crossings.column(variable)](const CsvRow& row) {
    Rows& hopf = row.number(3) == 1 ? hopf_ : further_hopf_;
    Rows& points = row.text(0) == "hopf" ? hopf : row.text(0) == "fold" ? fold_ : transcritical_;
    points.push_back({row.number(1), row.number(column)});
  });
}

std::vector<std::string> BranchOverlay::clauses(Page& page, const Scale& x, const Scale& y) const {
  std::vector<std::string> clauses;
  const auto draw = [&](const Rows& rows, const char* title, std::string_view style, const char* ink) {
    if (!shows(rows, style.starts_with("with lines"), x, y)) return;
    const std::string full_style = fmt::format("{} linecolor '{}'", style, ink);
    clauses.push_back(fmt::format("{} {} notitle", page.figure().data(rows), full_style));
    page.legend().add(literal(title), full_style);
  };
  draw(lines_[0], "stable equilibrium", "with lines linewidth 1.6", colour::blue);
  draw(lines_[1], "unstable equilibrium", "with lines dashtype (4,4)", colour::blue);
  draw(lines_[2], "degenerate equilibrium", "with lines dashtype (8,4,2,4)", colour::blue);
  draw(hopf_, "Hopf", "with points pointtype 7 pointsize 0.8", colour::vermilion);
  draw(further_hopf_, "Hopf, no stable side", "with points pointtype 6 pointsize 0.7", colour::vermilion);
  draw(fold_, "fold", "with points pointtype 5 pointsize 0.7", colour::green);
  draw(transcritical_, "transcritical", "with points pointtype 13 pointsize 0.9", colour::orange);
  return clauses;
}

std::vector<std::string> curveClauses(const std::filesystem::path& folder, Figure& figure, Legend& legend) {
  if (!exists(folder / curves_file)) return {};
  // By type, and by whether a population is absent.
  std::map<std::pair<std::string, bool>, Rows> curves;
  double previous = NAN;
  CsvFile(folder / curves_file).forEachRow([&](const CsvRow& row) {
    Rows& lines = curves[{std::string(row.text(3)), row.number(6) == 0}];
    if (std::exchange(previous, row.number(0)) != row.number(0) && !lines.empty()) lines.emplace_back();
    lines.push_back({row.number(1), row.number(2)});
  });
  std::vector<std::string> clauses;
  for (const auto& [kind, lines] : curves) {
    const auto& [type, on_boundary] = kind;
    const char* dashes = type == "hopf" ? "solid" : type == "fold" ? "(8,4)" : "(3,4)";
    const std::string style =
        fmt::format("with lines linewidth {} dashtype {} linecolor '{}'", on_boundary ? 0.7 : 1.5, dashes,
                    on_boundary ? "#555555" : colour::black);
    const std::string data = figure.data(lines);
    if (!on_boundary) clauses.push_back(data + " with lines linewidth 3 linecolor 'white' notitle");
    clauses.push_back(fmt::format("{} {} notitle", data, style));
    legend.add(literal((type == "hopf" ? "Hopf" : type) + (on_boundary ? " (boundary)" : "")), style);
  }
  return clauses;
}

}  // namespace lagsweep::report
