// The default stepper. All lanes try a step together, each with its own t and h; accepting is a select.
#pragma once

#include "kernels/delayed_values.hpp"
#include "kernels/growth_meter.hpp"
#include "kernels/step_control.hpp"
#include "kernels/watchdog.hpp"

namespace lagsweep::kernel {

template <class Observer>
class AdaptiveStepper {
 public:
  using Slot = StepRing::Slot;

  struct Cold {
    Problem::Given given;
    typename Observer::Cold observer;
    GrowthMeter meter;
    Watchdog watchdog;
    StepControl control;
    Bookmark bookmarks[lanes > 1 ? room(delays) : 1];
    Cell log_tangent_rtol;
    Cell next_breakpoint, next_edge, edge_at_origin;
  };

  /// For an object whose bytes are all zero. The ring follows `cold` in memory.
  LAGSWEEP_INLINE void attach(const Job& job, Cold* cold) {
    cold_ = cold;
    problem_.given = &cold->given;
    ring_.attach(reinterpret_cast<Slot*>(cold + 1), job.ring_depth);
  }

  /// Refills idle lanes, makes a fixed number of tries and tidies up. Returns false if no work is left.
  LAGSWEEP_INLINE bool round(const Job& job) {
    beginRound(job);
    if (!any(roster_.busy())) return false;
    const auto rtol = inPrecision(job.rtol);
    for (int i = 0; i < tries_per_round; ++i) attempt(job, rtol);
    endRound(job);
    return true;
  }

  LAGSWEEP_INLINE void reportProgress(const Job& job) const { roster_.reportProgress(job, now_.high); }

 private:
  /// Several tangents must be separated before the leading one swamps the rest.
  static constexpr int tries_per_round = exponents > 1 ? 8 : 32;
  static constexpr int last = tsitouras::stages - 1;
  using Stages = Real[tsitouras::stages][components];

  LAGSWEEP_INLINE static Real sum(const double* weight, int count, const Stages& k, int i) {
    Real total = static_cast<Scalar>(weight[0]) * k[0][i];
    LAGSWEEP_UNROLL_HOT for (int j = 1; j < count; ++j) total =
        fma(static_cast<Scalar>(weight[j]), k[j][i], total);
    return total;
  }

  LAGSWEEP_INLINE void attempt(const Job& job, Scalar rtol) {
    // A try of no length renews the rate, at the start and where it may jump.
    const Mask busy = phase_ > idle, moving = phase_ > renewing;
    const Real remaining = stop_ - now_;
    const Real h = select(moving, cold_->control.towards(remaining), zero);
    Real(&y)[components] = problem_.y;

    Stages k;
    Real rise[components], next[components], past[room(taps)];
    const DelayedValues delayed(ring_, cursors_, cold_->bookmarks, cold_->given, busy, now_, h);
    LAGSWEEP_UNROLL_HOT for (int i = 0; i < components; ++i) k[0][i] = problem_.rate[i];
    LAGSWEEP_UNROLL_HOT for (int stage = 1; stage <= last; ++stage) {
      const Real ahead = static_cast<Scalar>(tsitouras::node[stage]) * h;

      LAGSWEEP_UNROLL_HOT for (int i = 0; i < components; ++i) {
        rise[i] = sum(tsitouras::weight[stage], stage, k, i);
        next[i] = fma(h, rise[i], y[i]);
      }
      delayed.atStage(stage, next, past);
      System::rate(cold_->given.constant, now_.ahead(ahead), next, past, k[stage]);
    }

    Real error[components], bulge[components], next_rate[components];
    LAGSWEEP_UNROLL_HOT for (int i = 0; i < components; ++i) {
      rise[i] = h * rise[i];
      error[i] = h * abs(sum(tsitouras::error, tsitouras::stages, k, i));
      bulge[i] = h * sum(tsitouras::bulge, tsitouras::stages, k, i);
      next_rate[i] = k[last][i];
    }
    Real all_errors = error[0];
    LAGSWEEP_UNROLL_HOT for (int i = 1; i < variables; ++i) all_errors = all_errors + error[i];
    const Mask stumbled = busy && !(all_errors < huge);
    if (rarely(stumbled)) {
      Stages seen;  // A copy, so that only it need be in memory.
      LAGSWEEP_UNROLL_HOT for (int stage = 0; stage <= last; ++stage) {
        LAGSWEEP_UNROLL_HOT for (int i = 0; i < variables; ++i) seen[stage][i] = k[stage][i];
      }
      cold_->watchdog.stumble(stumbled, seen);
    }
    const auto curve = [&](int i) LAGSWEEP_LAMBDA {
      return Interpolant::through(y[i], rise[i], h * k[0][i], h * k[last][i], bulge[i]);
    };
    const Real inverse_h = delays > 0 ? reciprocal(h) : h;

    // The pair cannot see the error of an extrapolation. The rate's change on revising it shows that.
    const Mask extrapolated = delayed.extrapolated();
    if (delays > 0 && any(extrapolated)) {
      Real revised[components];
      delayed.revise(cursors_, inverse_h, curve, past);
      System::rate(cold_->given.constant, now_.ahead(h), next, past, revised);
      LAGSWEEP_UNROLL_HOT for (int i = 0; i < components; ++i) {
        error[i] = select(extrapolated, fma(half * h, abs(revised[i] - k[last][i]), error[i]), error[i]);
        next_rate[i] = select(extrapolated, revised[i], k[last][i]);
      }
    }

    const Real log_error = judge(error, next, rtol, moving);
    const Mask accepted = busy && log_error < zero, advanced = accepted && moving;

    cold_->control.update(moving, h, log_error);

    const Mask seen = Observer::sees_transient ? advanced : advanced && phase_ == observing;
    if (any(seen)) {
      const Real twelfth = h * (one / 12);
      const auto integrate = [&](int i, const Real& sum) LAGSWEEP_LAMBDA {
        return select(seen, fma(h, fma(twelfth, k[0][i] - k[last][i], fma(half, rise[i], y[i])), sum), sum);
      };
      observer_.step(context(job), seen, now_ - origin_, h, k[0], k[last], curve, integrate);
    }
    if constexpr (delays > 0) ring_.push(advanced, now_, inverse_h, curve);
    delayed.moveCursors(cursors_, advanced, h);
    LAGSWEEP_UNROLL_HOT for (int i = 0; i < components; ++i) {
      y[i] = select(advanced, next[i], y[i]);
      problem_.rate[i] = select(accepted, next_rate[i], k[0][i]);
    }
    now_.advance(select(advanced, h, zero));

    const Mask renewed = accepted && !moving, landed = advanced && h == remaining;
    if (rarely(renewed || landed)) changePhase(job, renewed, landed);
  }

  /// log2 of the error in tolerances. The tangents have no say unless the host asks for it.
  LAGSWEEP_INLINE Real judge(const Real* error, const Real* next, Scalar rtol, const Mask& moving) {
    Real worst = -huge;
    LAGSWEEP_UNROLL_HOT for (int i = 0; i < variables; ++i) {
      const Real scale = fma(rtol, max(abs(next[i]), abs(problem_.y[i])), Real(cold_->given.floor[i]));
      worst = max(worst, roughLog2(error[i]) - roughLog2(scale));
    }
    Real tangent[room(exponents)];
    LAGSWEEP_UNROLL_HOT for (int k = 0; k < exponents; ++k) {
      tangent[k] = tangentLogError(k + 1, error, problem_.y, next);
      worst = select(moving, max(worst, tangent[k] - Real(cold_->log_tangent_rtol)), worst);
    }
    LAGSWEEP_UNROLL_HOT for (int k = 0; k < exponents; ++k) {
      cold_->meter.addError(k, select(moving && worst < zero, roughExp2(tangent[k]), zero));
    }
    return worst;
  }

  LAGSWEEP_SELDOM void changePhase(const Job& job, const Mask& renewed, const Mask& landed) {
    const Mask past_transient = Real(cold_->next_edge) > zero;
    phase_ = select(renewed, select(past_transient, observing, settling), select(landed, renewing, phase_));
    if (!any(landed)) return;
    now_ = {select(landed, stop_.high, now_.high), select(landed, stop_.low, now_.low)};
    observer_.reachEdge(context(job), landed && past_transient, now_, problem_);
    forEachLane(landed, [&](int index) { passStop(job, index); });
  }

  /// Leaves behind the breakpoints and the blocks' edges up to now, and aims at the next.
  LAGSWEEP_INLINE void passStop(const Job& job, int index) {
    const double* breakpoints = roster_.inputs(job, index) + layout.breakpoint(0);
    const double reached = now_.get(index) * (1 + 1e-14);
    auto breakpoint = static_cast<int>(lane(cold_->next_breakpoint, index));
    auto edge = static_cast<int>(lane(cold_->next_edge, index));
    while (breakpoints[breakpoint] <= reached) ++breakpoint;
    for (; edge <= blocks && job.timing.edge(edge) <= reached; ++edge)
      observer_.passEdge(context(job), index, edge, problem_);
    lane(cold_->next_breakpoint, index) = static_cast<Scalar>(breakpoint);
    lane(cold_->next_edge, index) = static_cast<Scalar>(edge);
    if (edge > blocks) {
      lane(phase_, index) = idle;
    } else {
      stop_.set(index, min(breakpoints[breakpoint], job.timing.edge(edge)));
    }
  }

  LAGSWEEP_SELDOM void beginRound(const Job& job) {
    const Mask loading = roster_.refill(job);
    forEachLane(loading, [&](int index) {
      const double* inputs = roster_.inputs(job, index);
      problem_.load(index, inputs);
      LAGSWEEP_UNROLL for (int d = 0; d < delays; ++d) {
        lane(cursors_.tau[d], index) = static_cast<Scalar>(inputs[layout.delay(d)]);
        lane(cursors_.lag[d], index) = 0;
      }
      lane(cold_->log_tangent_rtol, index) = static_cast<Scalar>(min(inputs[Layout::log_tangent_rtol], 1e9));
      lane(cold_->next_breakpoint, index) = lane(cold_->next_edge, index) = 0;
      now_.set(index, 0);
      cold_->control.start(index, static_cast<Scalar>(inputs[Layout::longest_step]));
      cold_->watchdog.start(index);
      cold_->meter.start(index);
      if constexpr (delays > 0) ring_.start(index, problem_.y);
    });
    forEachLane(loading && roster_.busy(), [&](int index) {
      lane(phase_, index) = renewing;
      observer_.start(context(job), index, problem_);
      passStop(job, index);
    });
    if constexpr (delays > 0) {
      const auto room_left = static_cast<Scalar>(job.ring_depth - tries_per_round);
      forEachLane(roster_.busy() && cursors_.deepestLag() >= room_left,
                  [&](int index) { finish(job, index, Verdict::ring_overflow, -1); });
    }
    // New instances and rescaled tangents have outdated them.
    if constexpr (lanes > 1) {
      for (Bookmark& bookmark : cold_->bookmarks) bookmark.lag = -one;
    }
    origin_ = now_;
    cold_->edge_at_origin = cold_->next_edge;
  }

  LAGSWEEP_SELDOM void endRound(const Job& job) {
    observer_.endRound(context(job));
    const Mask busy = roster_.busy(), arrived = busy && phase_ == idle;
    const Mask observed = busy && Real(cold_->edge_at_origin) > zero;
    const Real elapsed = now_ - origin_;
    if constexpr (exponents > 0) measureGrowth(job, observed, elapsed);

    const auto most_rounds = inPrecision(job.most_steps) / tries_per_round;
    const Mask failed =
        cold_->watchdog.endRound(now_.high, elapsed, observed && !arrived, most_rounds) && busy && !arrived;
    const Mask lost = problem_.guardRange(job) && busy;
    const Real verdict =
        select(lost, code(Verdict::out_of_range), select(arrived, code(Verdict::ok), code(Verdict::pending)));
    forEachLane(arrived || failed || lost, [&](int index) {
      auto found = static_cast<Verdict>(static_cast<int>(lane(verdict, index)));
      int culprit = -1;
      if (found == Verdict::pending) found = cold_->watchdog.diagnose(index, problem_, culprit);
      finish(job, index, found, culprit);
    });
  }

  /// The ring, as the growth meter sees it.
  struct Past {
    StepRing& ring;
    const Real& deepest_lag;
    const Clock& now;
    const Real& span;

    LAGSWEEP_INLINE Real meanProduct(int first, int second) const {
      return delays > 0 ? ring.meanProduct(first, second, deepest_lag, now, span) : Real(zero);
    }
    LAGSWEEP_INLINE void combine(int target, const Real& keep, int source, const Real& add) const {
      if constexpr (delays > 0) ring.combine(target, keep, source, add, deepest_lag);
    }
  };

  LAGSWEEP_INLINE void measureGrowth(const Job& job, const Mask& observed, const Real& elapsed) {
    const Real span = cold_->given.longest_delay;
    // The history is a formula and cannot be rescaled, so wait until it is out of reach.
    const Mask ready = roster_.busy() && now_.high > Scalar(1.01) * span;
    const Mask counts = observed && origin_.high > Scalar(1.01) * span;
    const Real deepest_lag = select(ready, cursors_.deepestLag(), -one);
    cold_->meter.measure(problem_, Past{ring_, deepest_lag, now_, span}, ready, counts, elapsed);
    forEachLane(counts && Real(cold_->next_edge) > Real(cold_->edge_at_origin),
                [&](int index) { cold_->meter.closeSpan(index, roster_.outputs(job, index)); });
  }

  LAGSWEEP_INLINE void finish(const Job& job, int index, Verdict verdict, int culprit) {
    problem_.storeEnd(index, roster_.outputs(job, index));
    roster_.outputs(job, index)[Layout::sharpness] = cold_->watchdog.sharpness(index);
    const double steps = static_cast<double>(cold_->watchdog.rounds(index)) * tries_per_round;
    roster_.finish(job, index, verdict, now_.get(index), steps, culprit);
    lane(phase_, index) = idle;
  }

  LAGSWEEP_INLINE typename Observer::Context context(const Job& job) {
    return {job, roster_, cold_->observer, origin_};
  }
  static constexpr Scalar code(Verdict verdict) { return static_cast<Scalar>(static_cast<int>(verdict)); }

  static constexpr Scalar idle = 0, renewing = 1, settling = 2, observing = 3;

  Problem problem_;
  Real phase_;
  Cursors cursors_;
  Clock now_, stop_;
  Clock origin_;  ///< Where this round began.

  Observer observer_;
  Roster roster_;
  StepRing ring_;
  Cold* cold_;
};

}  // namespace lagsweep::kernel
