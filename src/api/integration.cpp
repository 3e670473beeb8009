#include "lagsweep/integration.hpp"

#include "api/internals.hpp"
#include "ensemble/simulate.hpp"
#include "ensemble/sweep.hpp"

namespace lagsweep {
namespace {

ensemble::Options stepping(const Options& options) {
  using enum ensemble::Precision;
  return {.t_end = options.t_end,
          .transient = options.transient,
          .rtol = options.rtol,
          .atol = options.atol,
          .step = options.step,
          .lyapunov = options.lyapunov,
          .precision = options.single_precision ? single_precision : double_precision};
}

backend::Selection resources(const Options& options) {
  return backend::select({backend::kindNamed(options.backend), options.threads, options.devices});
}

Instance publish(ensemble::Outcome outcome, std::vector<double> values) {
  Instance instance;
  instance.values = std::move(values);
  instance.status = nameOf(outcome.status);
  instance.t_stop = outcome.t_stop;
  if (outcome.regime) instance.regime = nameOf(*outcome.regime);
  instance.peaks = outcome.peaks;
  instance.period = outcome.period;
  for (const auto& exponent : outcome.exponents) {
    instance.lyapunov.push_back(exponent ? std::optional(exponent->value) : std::nullopt);
  }
  for (ensemble::VariableOutcome& seen : outcome.variables) {
    instance.variables.push_back(
        {seen.min, seen.max, seen.mean, seen.end, seen.extinct, std::move(seen.maxima)});
  }
  return instance;
}

}  // namespace

Trajectory simulate(const Model& model, double sample, const Options& options) {
  const auto& [equations, values] = Internals::of(model);
  const ensemble::Settings settings = resolveSettings(
      equations, model::Instances::grid(equations, values, {}), stepping(options), ensemble::Task::simulate);
  ensemble::Trajectory found = ensemble::simulate(equations, values, settings, sample, resources(options));
  found.columns.resize(equations.variables.size());  // Without an XPPAUT file's auxiliaries.
  return {std::string(nameOf(found.status)), found.t_stop, std::move(found.times), std::move(found.columns)};
}

std::vector<Instance> sweep(const Model& model, const std::vector<Axis>& axes, const Options& options) {
  const auto& [equations, values] = Internals::of(model);
  std::vector<model::Axis> checked;
  checked.reserve(axes.size());
  for (const Axis& axis : axes) checked.push_back(Internals::of(axis, model));
  const auto grid = model::Instances::grid(equations, values, std::move(checked));
  const ensemble::Settings settings =
      resolveSettings(equations, grid, stepping(options), ensemble::Task::sweep);

  std::vector<Instance> instances;
  instances.reserve(grid.size());
  for (ensemble::Outcome& outcome : ensemble::sweep(equations, grid, settings, resources(options))) {
    instances.push_back(publish(std::move(outcome), grid.coordinates(instances.size())));
  }
  return instances;
}

}  // namespace lagsweep
