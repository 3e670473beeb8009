#include "model/axis.hpp"

#include <fmt/core.h>

#include <cmath>

#include "lagsweep/error.hpp"
#include "model/limits.hpp"
#include "model/numbers.hpp"
#include "model/text.hpp"

namespace lagsweep::model {
namespace {

std::vector<double> spread(double from, double to, std::size_t count, bool logarithmic) {
  // The extra digits make 0:1:11 give 0.3 and 1:1000:4:log give 100, not their neighbours.
  const long double first = logarithmic ? std::log10(std::abs(static_cast<long double>(from))) : from;
  const long double last = logarithmic ? std::log10(std::abs(static_cast<long double>(to))) : to;
  std::vector<double> values(count, from);
  for (std::size_t i = 1; i + 1 < count; ++i) {
    const long double value = (first * (count - 1 - i) + last * i) / (count - 1);
    values[i] = static_cast<double>(logarithmic ? std::copysign(std::pow(10.0L, value), from) : value);
  }
  values.back() = to;
  return values;
}

}  // namespace

Axis parseAxis(const Model& model, std::string_view text, std::size_t default_count) {
  const std::string option = "--vary " + printable(text);
  const auto failure = [&](std::string_view cause) {
    return InputError(fmt::format("{}: {}", option, cause));
  };
  constexpr std::string_view forms = "expected NAME=FROM:TO[:COUNT[:log]] or NAME=1,2,5";

  const std::vector<std::string_view> sides = split(text, '=');
  if (sides.size() != 2) throw failure(forms);
  Axis axis;
  axis.slot = findSlot(model, sides[0]);
  axis.name = nameOf(model, axis.slot);
  checkUsed(model, axis.slot);

  std::vector<std::string_view> fields = split(sides[1], ':');
  if (fields.size() == 1) {
    axis.listed = true;
    for (const std::string_view value : split(sides[1], ','))
      axis.values.push_back(parseNumber(value, option));
    return axis;
  }
  axis.logarithmic = fields.size() > 2 && fields.back() == "log";
  if (axis.logarithmic) fields.pop_back();
  if (fields.size() > 3) throw failure(forms);

  const double from = parseNumber(fields[0], option), to = parseNumber(fields[1], option);
  const double count =
      fields.size() == 3 ? parseNumber(fields[2], option) : static_cast<double>(default_count);
  if (count < 1 || count != std::floor(count))
    throw failure("the third field is the number of values, not a step: a whole number, 2 or more");
  if (count > limits::axis_values)
    throw failure(fmt::format("more values than the limit of {} on one axis", limits::axis_values));
  if ((count == 1) != (from == to))
    throw failure(
        fmt::format("a range needs two different ends and 2 or more values; for one value, write {}={}",
                    axis.name, from));
  if (axis.logarithmic && (from == 0 || to == 0 || (from < 0) != (to < 0)))
    throw failure("a log axis cannot reach or cross 0");
  axis.values = spread(from, to, static_cast<std::size_t>(count), axis.logarithmic);
  return axis;
}

}  // namespace lagsweep::model
