#include "codegen/program.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "codegen/denominators.hpp"
#include "codegen/emitter.hpp"
#include "codegen/factorise.hpp"
#include "model/derivative.hpp"

namespace lagsweep::codegen {

using model::Graph;
using model::NodeId;
using model::Op;

namespace {

/// Whether a rate holds a step function of something that `dependence` names.
bool hasStep(const model::Model& model, unsigned dependence) {
  const Graph& graph = model.graph;
  return std::ranges::any_of(graph.reachable(model.rates()), [&](NodeId id) {
    switch (graph[id].op) {
      case Op::heav:
      case Op::sign:
      case Op::floor:
      case Op::less:
      case Op::less_equal:
      case Op::equal: return (graph.dependence(id) & dependence) != 0;
      default: return false;
    }
  });
}

/// The variational equation for tangent `copy`, whose components follow the variables and the earlier
/// tangents.
std::vector<NodeId> tangentRates(Graph& graph, const std::vector<NodeId>& rates, int copy) {
  const int offset = copy * static_cast<int>(rates.size());
  return model::differentiate(graph, rates, [&](NodeId leaf) {
    const model::Node node = graph[leaf];
    if (node.op == Op::state) return graph.state(offset + node.index);
    if (node.op == Op::delayed) return graph.delayed(offset + node.index, node.delay);
    return graph.constant(0);
  });
}

/// Which component is read at which delay. Taps are ordered by delay, then by copy; fields by copy.
struct Taps {
  std::vector<NodeId> delays;  ///< Those that have a history.
  std::vector<int> first_tap{0}, tap_field, field_component;
  std::map<std::pair<int, int>, std::string> names;

  Taps(const model::Model& model, const Variant& variant) {
    const int variables = static_cast<int>(model.variables.size());
    std::vector<std::set<int>> read(model.delays.size());
    std::set<int> remembered;
    for (const NodeId id : model.graph.reachable(model.rates())) {
      if (model.graph[id].op != Op::delayed) continue;
      read[model.graph[id].delay].insert(model.graph[id].index);
      remembered.insert(model.graph[id].index);
    }
    for (int copy = 0; copy <= variant.exponents; ++copy) {
      for (const int variable : remembered) field_component.push_back(copy * variables + variable);
    }
    for (std::size_t delay = 0; delay < read.size(); ++delay) {
      const bool instant = delay < variant.instant.size() && variant.instant[delay];
      for (int copy = 0; copy <= variant.exponents; ++copy) {
        for (const int variable : read[delay]) {
          const int component = copy * variables + variable;
          names[{delay, component}] = instant ? fmt::format("y[{}]", component) : addTap(component);
        }
      }
      if (instant) continue;
      delays.push_back(model.delays[delay]);
      first_tap.push_back(static_cast<int>(tap_field.size()));
    }
    if (delays.empty()) field_component.clear();
  }

  std::string addTap(int component) {
    tap_field.push_back(
        static_cast<int>(std::ranges::find(field_component, component) - field_component.begin()));
    return fmt::format("past[{}]", tap_field.size() - 1);
  }
};

std::string table(std::vector<int> entries) {
  if (entries.empty()) entries.push_back(0);
  return fmt::format("{{{}}}", fmt::join(entries, ", "));
}

void assign(Emitter& emitter, const std::vector<NodeId>& roots, std::vector<std::string>& assignments) {
  for (const NodeId root : roots) {
    assignments.push_back(fmt::format("    result[{}] = {};\n", assignments.size(), emitter.value(root)));
  }
}

}  // namespace

bool jumpsWithState(const model::Model& model) { return hasStep(model, model::on_state | model::on_delayed); }

Program::Program(const model::Model& model, const Variant& variant) : variant_(variant) {
  Graph graph = model.graph;
  const Taps taps(model, variant);

  std::vector<Constant> constants;
  std::vector<std::string> rates;
  const bool steps = hasStep(model, model::on_state | model::on_delayed | model::on_time);
  Emitter rate(graph, {steps, variant.single_precision, &taps.names}, constants);
  const std::vector<NodeId> roots = steps ? model.rates() : factorise(graph, model.rates());
  if (variant.shares_divisions && !variant.single_precision && !steps) {
    for (const std::vector<NodeId>& group : groupDenominators(graph, roots)) rate.shareDivision(group);
  }
  assign(rate, roots, rates);
  rate.beginDerivatives();
  for (int copy = 1; copy <= variant.exponents; ++copy) assign(rate, tangentRates(graph, roots, copy), rates);

  std::vector<Constant> history_constants;
  std::vector<std::string> histories;
  Emitter history(graph, {.exact_division = true}, history_constants);
  for (int i = 0; i < static_cast<int>(model.variables.size()) && !taps.tap_field.empty(); ++i) {
    const NodeId shift = graph.parameter(static_cast<int>(model.parameters.size()) + i);
    assign(history, {graph.apply(Op::add, model.variables[i].history, shift)}, histories);
  }

  layout_ = {static_cast<int>(model.variables.size()), variant.exponents,
             static_cast<int>(taps.delays.size()), static_cast<int>(constants.size()),
             static_cast<int>(history_constants.size())};
  system_ = fmt::format(
      R"(struct System {{
  static constexpr Layout layout{{{}, {}, {}, {}, {}}};
  static constexpr int fields = {};
  static constexpr int first_tap[] = {}, tap_field[] = {}, field_component[] = {};

  LAGSWEEP_RATE static void rate([[maybe_unused]] const Cell* c, [[maybe_unused]] const Clock& time,
      [[maybe_unused]] const Real* y, [[maybe_unused]] const Real* past, Real* result) {{
{}{}  }}

  LAGSWEEP_INLINE static void history([[maybe_unused]] const Cell* c, [[maybe_unused]] const Clock& time,
      [[maybe_unused]] Real* result) {{
{}{}  }}
}};
)",
      layout_.variables, layout_.exponents, layout_.delays, layout_.constants, layout_.history_constants,
      taps.field_component.size(), table(taps.first_tap), table(taps.tap_field), table(taps.field_component),
      rate.statements(), fmt::join(rates, ""), history.statements(), fmt::join(histories, ""));

  constants.insert(constants.end(), history_constants.begin(), history_constants.end());
  std::vector<NodeId> hoisted = taps.delays;
  for (const Constant& constant : constants) {
    if (constant.remainder) remainders_.push_back(static_cast<int>(hoisted.size()));
    hoisted.push_back(constant.node);
  }
  constants_ = model::Evaluator(graph, hoisted);
}

void Program::writeConstants(std::span<const double> parameters, std::span<const double> initial,
                             std::span<const double> shift, double* inputs) const {
  std::vector<double> extended(parameters.begin(), parameters.end());
  extended.insert(extended.end(), shift.begin(), shift.end());
  const std::span<double> constants(inputs + layout_.delay(0), inputs + layout_.breakpoint(0));
  constants_({.parameters = extended, .initial = initial}, constants);
  for (const int index : remainders_) constants[index] -= static_cast<float>(constants[index]);
}

}  // namespace lagsweep::codegen
