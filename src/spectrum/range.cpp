#include "spectrum/range.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lagsweep/error.hpp"
#include "spectrum/system.hpp"

namespace lagsweep::spectrum {
namespace {

Range rangeOf(const model::Model& model, const model::Axis& axis) {
  if (axis.slot.kind == model::Slot::Kind::initial) {
    throw InputError(fmt::format(
        "'{}' is an initial value, and equilibria do not depend on it; vary a parameter", axis.name));
  }
  std::vector<model::NodeId> roots = model.rates();
  roots.insert(roots.end(), model.delays.begin(), model.delays.end());
  if (!parametersIn(model, roots)[axis.slot.index]) {
    throw InputError(
        fmt::format("'{}' is in no equation and no delay, so equilibria do not depend on it", axis.name));
  }
  const auto [from, to] = std::ranges::minmax(axis.values);
  if (from == to) throw InputError(fmt::format("'{0}' needs a range, as in {0}=FROM:TO", axis.name));
  return {axis.name, axis.slot.index, from, to, axis.logarithmic && from > 0};
}

void checkGrid(const model::Model& model, model::Values values, std::span<const Range> ranges) {
  if (ranges.empty()) return model::checkValues(model, values);
  constexpr int intervals = 16;
  for (int k = 0; k <= intervals; ++k) {
    values.parameters[ranges[0].parameter] = ranges[0].value(static_cast<double>(k) / intervals);
    checkGrid(model, values, ranges.subspan(1));
  }
}

}  // namespace

std::vector<Range> rangesOf(const model::Model& model, const model::Values& values,
                            const std::vector<model::Axis>& axes) {
  std::vector<Range> ranges;
  for (const model::Axis& axis : axes) {
    if (!ranges.empty() && axis.slot == axes[0].slot) {
      throw InputError(
          fmt::format("'{}' is varied twice; a chart needs two different parameters", axis.name));
    }
    ranges.push_back(rangeOf(model, axis));
  }
  checkGrid(model, values, ranges);
  return ranges;
}

}  // namespace lagsweep::spectrum
