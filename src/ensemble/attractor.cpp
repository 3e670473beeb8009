#include "ensemble/attractor.hpp"

#include <algorithm>
#include <cmath>

#include "ensemble/common_cycle.hpp"

namespace lagsweep::ensemble {
namespace {

constexpr std::size_t fewest_irregular_maxima = 12, undecided_maxima = 32;

/// Falls through the whole window, and no slower than 1/t: its reciprocal grows at least linearly.
bool diesOut(const Observation& observation, int variable) {
  if (observation.extent(variable).min < 0) return false;
  if (observation.extent(variable, kernel::blocks - 1, 1).min == 0 && observation.end(variable) == 0)
    return true;
  Extent quarters[4];
  for (int i = 0; i < 4; ++i) quarters[i] = observation.extent(variable, i * quarter, quarter);
  for (int i = 1; i < 4; ++i) {
    if (quarters[i].max >= quarters[i - 1].max) return false;
  }
  const double early_gain = 1 / quarters[1].max - 1 / quarters[0].max,
               late_gain = 1 / quarters[3].max - 1 / quarters[2].max;
  return quarters[3].max < quarters[0].min && quarters[3].max < 0.8 * quarters[0].max &&
         late_gain >= 0.9 * early_gain;
}

class Judge {
 public:
  Judge(const Observation& observation, const Settings& settings, const InputWriter& inputs)
      : observation_(observation),
        outcome_(observation.ending()),
        motion_{observation, std::clamp(100 * settings.rtol, 1e-5, 1e-2)} {
    for (int i = 0; i < observation.variables(); ++i) {
      const Extent range = observation.extent(i);
      const bool population = inputs.vanishes(i) && range.min >= 0;
      const bool extinct = population && diesOut(observation, i);
      outcome_.variables.push_back(
          {range.min, range.max, observation.mean(i), observation.end(i), extinct, {}});
      motion_.floors.push_back(population ? 0 : 100 * settings.atol);
      motion_.fading = motion_.fading || (extinct && observation.end(i) > 1e-3 * range.max);
    }
    for (int i = 0; i < observation.variables(); ++i) {
      if (!outcome_.variables[i].extinct && !rests(i)) motion_.moving.push_back(i);
    }
  }

  Outcome verdict() && {
    const std::optional<CommonCycle> cycle = findCommonCycle(motion_);
    if (cycle) {
      outcome_.period = cycle->period;
      outcome_.peaks = static_cast<int>(cycle->last_turns[motion_.moving.front()].size());
    }
    outcome_.regime = motion_.moving.empty() ? Regime::steady
                      : cycle                ? Regime::periodic
                      : wanders()            ? Regime::aperiodic
                                             : Regime::undecided;
    // In a window that holds only a few swings, any fall looks like a decline.
    const bool too_short =
        outcome_.regime == Regime::undecided && std::ranges::any_of(motion_.moving, [&](int i) {
          return observation_.maxima(i).size() < fewest_irregular_maxima &&
                 observation_.extent(i).width() > 0.1 * observation_.extent(i).size();
        });
    for (int i = 0; i < observation_.variables(); ++i) {
      if (too_short && observation_.end(i) > 0) outcome_.variables[i].extinct = false;
      listMaxima(i, cycle);
    }
    return std::move(outcome_);
  }

 private:
  bool rests(int variable) const {
    const Extent last = motion_.quarterOf(variable, 3);
    if (last.width() <= motion_.tolerance(variable))
      return last.width() <= 2 * motion_.quarterOf(variable, 2).width() + 0.3 * motion_.tolerance(variable);
    // A species that fades as 1/t drags the others along, ever more slowly.
    return motion_.fading && observation_.maxima(variable).empty() &&
           last.width() < motion_.quarterOf(variable, 2).width() && last.width() < 1e-2 * last.size();
  }

  /// The range has stopped changing, to within `share` of it.
  bool keepsItsRange(int variable, double share) const {
    const Extent early = observation_.extent(variable, 0, 2 * quarter),
                 late = observation_.extent(variable, 2 * quarter, 2 * quarter);
    return std::abs(early.width() - late.width()) <= share * std::max(early.width(), late.width());
  }

  /// Irregular, and neither settling nor escaping.
  bool wanders() const {
    const auto irregular = [&](int i) {
      const Maxima maxima = observation_.maxima(i);
      const double window = observation_.timing().t_end - observation_.timing().edge(0);
      const bool lasts = !maxima.empty() && observation_.timing().t_end - maxima.back().time < window / 4;
      return lasts && maxima.size() >= fewest_irregular_maxima && !drifts(maxima, motion_.tolerance(i)) &&
             !drifts(maxima.last(std::max(maxima.size() / 4, fewest_irregular_maxima)),
                     motion_.tolerance(i)) &&
             keepsItsRange(i, 0.5);
    };
    if (irregular(motion_.moving.front())) return true;
    // A variable that drives the others may keep a cycle of its own.
    const auto regular = findCycle(observation_.maxima(motion_.moving.front()), observation_.timing().edge(0),
                                   motion_.tolerance(motion_.moving.front()));
    return regular && std::ranges::any_of(motion_.moving, irregular);
  }

  void listMaxima(int variable, const std::optional<CommonCycle>& cycle) {
    VariableOutcome& result = outcome_.variables[variable];
    Maxima maxima = observation_.maxima(variable);
    if (std::ranges::find(motion_.moving, variable) == motion_.moving.end() || maxima.empty()) {
      result.maxima = {result.extinct ? 0 : result.end};
      return;
    }
    if (cycle) maxima = cycle->last_turns[variable];
    if (outcome_.regime == Regime::undecided) maxima = maxima.last(std::min(maxima.size(), undecided_maxima));
    for (const kernel::Maximum& maximum : maxima) result.maxima.push_back(maximum.value);
  }

  const Observation& observation_;
  Outcome outcome_;
  Motion motion_;
};

}  // namespace

Outcome describeAttractor(const Observation& observation, const Settings& settings,
                          const InputWriter& inputs) {
  return observation.ok() ? Judge(observation, settings, inputs).verdict() : observation.ending();
}

std::optional<double> stepForFaintOscillation(const Observation& observation, const Outcome& outcome,
                                              const Settings& settings) {
  if (settings.step || outcome.status != Status::ok || outcome.regime == Regime::steady) return std::nullopt;
  constexpr double steps_per_swing = 24;
  const double faint_in_tolerances = std::min(1e4, 0.1 / settings.rtol);
  std::optional<double> step;
  for (int i = 0; i < observation.variables(); ++i) {
    if (outcome.variables[i].extinct) continue;
    const Extent last = observation.extent(i, 3 * quarter, quarter);
    if (last.width() > faint_in_tolerances * (settings.rtol * last.size() + settings.atol))
      return std::nullopt;
    const Maxima maxima = observation.maxima(i);
    if (maxima.size() < 2) continue;
    const double swing = (maxima.back().time - maxima.front().time) / static_cast<double>(maxima.size() - 1);
    step = std::min(step.value_or(INFINITY), swing / steps_per_swing);
  }
  return step;
}

}  // namespace lagsweep::ensemble
