#include "ensemble/underflow.hpp"

#include <algorithm>

namespace lagsweep::ensemble {

void UnderflowCheck::operator()(const model::Values& values, const Exponents& exponents,
                                Outcome& outcome) const {
  const auto at_zero = [](const VariableOutcome& variable) { return variable.extinct && variable.end == 0; };
  if (std::ranges::none_of(outcome.variables, at_zero)) return;
  const std::vector<double> initial = initial_(values);
  std::vector<double> state;
  state.reserve(initial.size());
  for (const VariableOutcome& variable : outcome.variables) state.push_back(variable.end);

  const bool unstable = !exponents.empty() && exponents[0] && exponents[0]->value > 0 &&
                        decisive(*exponents[0], outcome.t_stop);
  bool returns = false;
  for (std::size_t i = 0; i < state.size(); ++i) {
    if (!at_zero(outcome.variables[i]) || initial[i] == 0) continue;
    state[i] = 1e-100;
    const bool grows =
        rates_({.parameters = values.parameters, .state = state, .time = outcome.t_stop})[i] > 0;
    state[i] = 0;
    returns = returns ||
              (outcome.regime == Regime::steady ? grows : outcome.regime == Regime::periodic && unstable);
  }
  if (!returns) return;
  outcome.regime = Regime::undecided;
  outcome.peaks.reset();
  outcome.period.reset();
  for (VariableOutcome& variable : outcome.variables) variable.extinct = false;
}

}  // namespace lagsweep::ensemble
