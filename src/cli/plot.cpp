#include <fmt/format.h>

#include <algorithm>

#include "cli/commands.hpp"
#include "cli/output_options.hpp"
#include "lagsweep/error.hpp"
#include "model/numbers.hpp"
#include "model/text.hpp"
#include "report/figures.hpp"
#include "report/gnuplot.hpp"
#include "report/terminal.hpp"

namespace lagsweep::cli {
namespace {

std::optional<report::Interval> rangeOf(const Arguments& arguments, const std::string& name) {
  if (!arguments.has(name)) return std::nullopt;
  const std::string text = arguments.text(name);
  const auto ends = model::split(text, ':');
  if (ends.size() != 2) throw InputError(fmt::format("{} takes FROM:TO, not '{}'", name, text));
  const report::Interval range{model::parseNumber(ends[0], name), model::parseNumber(ends[1], name)};
  if (range.from >= range.to) throw InputError(fmt::format("{} {}: FROM must be less than TO", name, text));
  const double size = std::max(std::abs(range.from), std::abs(range.to));
  if (size > 1e300 || range.to - range.from < std::max(1e-9 * size, 1e-300)) {
    throw InputError(fmt::format("{} {}: the range is too wide or too narrow to draw", name, text));
  }
  return range;
}

void runPlot(const Arguments& arguments) {
  report::PlotOptions options{.format = arguments.text("--format", "png"),
                              .x_range = rangeOf(arguments, "--xrange"),
                              .y_range = rangeOf(arguments, "--yrange")};
  for (const std::string& list : arguments.texts("--variable")) {
    for (const auto& name : model::split(list, ',')) options.variables.emplace_back(name);
  }
  const std::filesystem::path folder = arguments.text("DIR");
  const auto figures = report::figuresOf(folder, options);
  if (figures.empty()) throw InputError(fmt::format("the result in '{}' has no figures", folder.string()));
  for (const std::string& picture : report::draw(figures, folder, options.format)) {
    report::note(fmt::format("Drew '{}'", (folder / picture).string()));
  }
}

}  // namespace

Command plotCommand() {
  return {
      "plot",
      "Draw a result again, finished or not",
      {{.name = "DIR", .value = "", .help = "A result folder", .required = true},
       {.name = "--format", .value = "png|pdf|svg", .help = "Default: png", .choices = {"png", "pdf", "svg"}},
       {.name = "--variable", .value = "x,y", .help = "The variables to show", .repeats = true},
       {"--xrange", "FROM:TO", "The part of the horizontal axis to show"},
       {"--yrange", "FROM:TO", "The part of the vertical axis to show"},
       quietOption()},
      {"plot rho --format pdf", "plot rho --variable z --xrange 4:6"},
      runPlot};
}

}  // namespace lagsweep::cli
