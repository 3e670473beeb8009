#include "ensemble/attractor.hpp"

#include <algorithm>
#include <cmath>

#include "ensemble/recurrence.hpp"

namespace lagsweep::ensemble {
namespace {

constexpr int quarter = kernel::blocks / 4;
constexpr std::size_t fewest_irregular_maxima = 12, undecided_maxima = 32;
/// Only the first variable counts peaks. A spike's height may scatter by 10,000 tolerances.
constexpr double slack_for_others = 100, slack_for_spikes = 1000;
constexpr double widest_scatter = 1e-4;
/// The sharpness from which an instance counts as spiking.
constexpr double spiking = 100;
constexpr int most_turns_per_period = 32;

/// Values that differ by less than this share of their size are the same.
double resolution(const Settings& settings) { return std::clamp(100 * settings.rtol, 1e-5, 1e-2); }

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
        settings_(settings),
        outcome_(observation.ending()),
        own_cycles_(observation.variables()),
        last_turns_(observation.variables()) {
    for (int i = 0; i < observation.variables(); ++i) {
      const Extent range = observation.extent(i);
      const bool population = inputs.vanishes(i) && range.min >= 0;
      const bool extinct = population && diesOut(observation, i);
      outcome_.variables.push_back(
          {range.min, range.max, observation.mean(i), observation.end(i), extinct, {}});
      floors_.push_back(population ? 0 : 100 * settings.atol);
      fading_ = fading_ || (extinct && observation.end(i) > 1e-3 * range.max);
    }
    for (int i = 0; i < observation.variables(); ++i) {
      if (!outcome_.variables[i].extinct && !rests(i)) moving_.push_back(i);
    }
  }

  Outcome verdict() && {
    outcome_.regime = moving_.empty() ? Regime::steady
                      : cycles()      ? Regime::periodic
                      : wanders()     ? Regime::aperiodic
                                      : Regime::undecided;
    // In a window that holds only a few swings, any fall looks like a decline.
    const bool too_short = outcome_.regime == Regime::undecided && std::ranges::any_of(moving_, [&](int i) {
                             return observation_.maxima(i).size() < fewest_irregular_maxima &&
                                    observation_.extent(i).width() > 0.1 * observation_.extent(i).size();
                           });
    for (int i = 0; i < observation_.variables(); ++i) {
      if (too_short && observation_.end(i) > 0) outcome_.variables[i].extinct = false;
      listMaxima(i);
    }
    return std::move(outcome_);
  }

 private:
  Extent quarterOf(int variable, int which) const {
    return observation_.extent(variable, which * quarter, quarter);
  }
  double tolerance(int variable) const {
    return resolution(settings_) * quarterOf(variable, 3).size() + floors_[variable];
  }

  bool rests(int variable) const {
    const Extent last = quarterOf(variable, 3);
    if (last.width() <= tolerance(variable))
      return last.width() <= 2 * quarterOf(variable, 2).width() + 0.3 * tolerance(variable);
    // A species that fades as 1/t drags the others along, ever more slowly.
    return fading_ && observation_.maxima(variable).empty() &&
           last.width() < quarterOf(variable, 2).width() && last.width() < 1e-2 * last.size();
  }

  /// The range has stopped changing, to within `share` of it.
  bool keepsItsRange(int variable, double share) const {
    const Extent early = observation_.extent(variable, 0, 2 * quarter),
                 late = observation_.extent(variable, 2 * quarter, 2 * quarter);
    return std::abs(early.width() - late.width()) <= share * std::max(early.width(), late.width());
  }

  /// A variable's own cycle, by the strict test.
  std::optional<Cycle> cycleOf(int variable) const {
    const kernel::Timing& timing = observation_.timing();
    const Maxima maxima = observation_.maxima(variable);
    const double since = timing.edge(3 * quarter);
    auto cycle = findCycle(maxima, since, toleranceOfMaxima(variable, 1));
    // Spikes magnify the solver's error on its way round a long cycle. That scatter, unlike settling, has no
    // direction.
    if (!cycle && observation_.sharpness() > spiking &&
        !drifts(maxima.last(maxima.size() / 2), tolerance(variable))) {
      cycle = findCycle(maxima, since,
                        toleranceOfMaxima(variable, std::max(1.0, widest_scatter / resolution(settings_))));
    }
    // The kept maxima of a fast cycle cover too little time to show a slow decay.
    const double before = quarterOf(variable, 2).width(), last = quarterOf(variable, 3).width();
    if (cycle && cycle->period < timing.t_end - since && std::abs(before - last) > 1e-2 * last)
      return std::nullopt;
    if (cycle && moving_.size() > 1 && timedByEdges(*cycle, maxima)) cycle->scatter = cycle->period / 2;
    return cycle;
  }

  /// On a level plateau, the kernel sees a maximum at the edge of a block, and those are only too punctual.
  bool timedByEdges(const Cycle& cycle, Maxima maxima) const {
    const double start = observation_.timing().edge(0), block = observation_.timing().edge(1) - start;
    const auto whole = [&](double time) { return std::abs(std::remainder(time, block)) < 1e-9 * block; };
    return whole(cycle.period) &&
           std::ranges::any_of(maxima.last(cycle.peaks),
                               [&](const kernel::Maximum& top) { return whole(top.time - start); });
  }

  double toleranceOfMaxima(int variable, double slack) const {
    const double width = observation_.extent(variable, 2 * quarter, 2 * quarter).width();
    return std::min(slack * (fading_ ? 100 : 1) * tolerance(variable), 1e-2 * width);
  }

  /// The cycle that times the others: the first whose maxima are sharp, or else the most punctual.
  std::optional<Cycle> clock() const {
    const auto doubt = [](const Cycle& cycle) { return std::max(cycle.scatter / cycle.period, 1e-3); };
    std::optional<Cycle> best;
    for (const std::optional<Cycle>& cycle : own_cycles_) {
      if (cycle && cycle->punctual() && (!best || doubt(*cycle) < doubt(*best))) best = cycle;
    }
    return best;
  }

  /// The maxima of a variable's last period, which is `multiple` turns of `clock`; none if it does not keep
  /// it.
  Maxima lastTurn(int variable, const Cycle& clock, int multiple) const {
    const kernel::Timing& timing = observation_.timing();
    const Maxima maxima = observation_.maxima(variable);
    const double period = multiple * clock.period;
    if (maxima.empty() || timing.t_end - maxima.back().time >= 2.5 * period) return {};

    const std::optional<Cycle>& own = own_cycles_[variable];
    const std::size_t peaks = own ? own->peaks * own->turnsIn(clock, multiple) : 0;
    if (peaks > 0 && 2 * peaks < maxima.size()) return maxima.last(peaks);

    const double for_others = observation_.sharpness() > spiking ? slack_for_spikes : slack_for_others;
    const double slack =
        variable == moving_.front() ? std::max(1.0, widest_scatter / resolution(settings_)) : for_others;
    if (!keepsPeriod(maxima, timing.edge(3 * quarter), period, toleranceOfMaxima(variable, slack))) return {};
    // The times are not exact, so the turn begins a little after the last maximum's predecessor.
    const double spacing =
        (maxima.back().time - maxima.front().time) / static_cast<double>(maxima.size() - 1);
    const double start = maxima.back().time - period + 0.05 * spacing;
    return {std::ranges::lower_bound(maxima, start, {}, &kernel::Maximum::time), maxima.end()};
  }

  /// One variable has a cycle, and all keep to a multiple of its period.
  bool cycles() {
    for (const int i : moving_) own_cycles_[i] = cycleOf(i);
    const std::optional<Cycle> cycle = clock();
    for (int multiple = 1; cycle && multiple <= most_turns_per_period; ++multiple) {
      for (const int i : moving_) last_turns_[i] = lastTurn(i, *cycle, multiple);
      const auto straggler = std::ranges::find_if(moving_, [&](int i) { return last_turns_[i].empty(); });
      if (straggler == moving_.end()) {
        outcome_.period = multiple * cycle->period;
        outcome_.peaks = static_cast<int>(last_turns_[moving_.front()].size());
        return true;
      }
      // Only a variable with a punctual cycle of its own can lengthen the period. Any other is still
      // settling.
      const std::optional<Cycle>& own = own_cycles_[*straggler];
      if (!own || !own->punctual()) return false;
    }
    return false;
  }

  /// Irregular, and neither settling nor escaping.
  bool wanders() const {
    const auto irregular = [&](int i) {
      const Maxima maxima = observation_.maxima(i);
      const double window = observation_.timing().t_end - observation_.timing().edge(0);
      const bool lasts = !maxima.empty() && observation_.timing().t_end - maxima.back().time < window / 4;
      return lasts && maxima.size() >= fewest_irregular_maxima && !drifts(maxima, tolerance(i)) &&
             !drifts(maxima.last(std::max(maxima.size() / 4, fewest_irregular_maxima)), tolerance(i)) &&
             keepsItsRange(i, 0.5);
    };
    if (irregular(moving_.front())) return true;
    // A variable that drives the others may keep a cycle of its own.
    const auto regular = findCycle(observation_.maxima(moving_.front()), observation_.timing().edge(0),
                                   tolerance(moving_.front()));
    return regular && std::ranges::any_of(moving_, irregular);
  }

  void listMaxima(int variable) {
    VariableOutcome& result = outcome_.variables[variable];
    Maxima maxima = observation_.maxima(variable);
    if (std::ranges::find(moving_, variable) == moving_.end() || maxima.empty()) {
      result.maxima = {result.extinct ? 0 : result.end};
      return;
    }
    if (outcome_.regime == Regime::periodic) maxima = last_turns_[variable];
    if (outcome_.regime == Regime::undecided) maxima = maxima.last(std::min(maxima.size(), undecided_maxima));
    for (const kernel::Maximum& maximum : maxima) result.maxima.push_back(maximum.value);
  }

  const Observation& observation_;
  const Settings& settings_;
  Outcome outcome_;
  std::vector<double> floors_;
  std::vector<int> moving_;  ///< The variables that neither rest nor die out.
  std::vector<std::optional<Cycle>> own_cycles_;
  std::vector<Maxima> last_turns_;

  bool fading_ = false;  ///< A species is dying out slowly.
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
