// Gathers each variable's maxima, range and integral after the transient, in memory of a fixed size.
#pragma once

#include "kernels/interpolant.hpp"
#include "kernels/problem.hpp"

namespace lagsweep::kernel {

class AttractorObserver {
 public:
  static constexpr bool sees_transient = false;

  /// A step that holds an extremum. It waits until many lanes have one, and all are located together.
  struct Turn {
    Cell curve[coefficients];
    Cell elapsed;
    Cell h;  ///< 0 where nothing waits.
  };

  struct Cold {
    struct Variable {
      Turn turn;
      Cell lowest, highest, integral;
      Cell ripple;                        ///< The absolute part of what is too small to be a maximum.
      Cell rising;                        ///< 1 while the pivot is a candidate maximum, 0 for a minimum.
      Cell pivot, pivot_high, pivot_low;  ///< The extreme value so far, and its time.
      Cell maxima;
    } variable[variables];
  };

  /// What the observer needs of its stepper, outside the step itself.
  struct Context {
    const Job& job;
    const Roster& roster;
    Cold& cold;
    const Clock& origin;  ///< Where this round began.
  };

  LAGSWEEP_INLINE void start(const Context&, int, const Problem&) {}

  /// A step from `origin + elapsed`. `curve(i)` is variable i's Interpolant; `integrate(i, sum)` adds its
  /// area.
  template <class Curve, class Integrate>
  LAGSWEEP_INLINE void step(const Context& context, const Mask& seen, const Real& elapsed, const Real& h,
                            const Real* first_rate, const Real* last_rate, const Curve& curve,
                            const Integrate& integrate) {
    Real flips = zero;
    LAGSWEEP_UNROLL_HOT for (int i = 0; i < variables; ++i) {
      integral_[i] = integrate(i, integral_[i]);
      flips = addFlips(flips, first_rate[i], last_rate[i]);
    }
    if (!rarely(seen && signBit(flips))) return;
    LAGSWEEP_UNROLL_HOT for (int i = 0; i < variables; ++i) {
      const Mask turns = seen && signBit(addFlips(zero, first_rate[i], last_rate[i]));
      if (!any(turns)) continue;
      Turn& turn = context.cold.variable[i].turn;
      if (rarely(turns && Real(turn.h) > zero)) locate(context, i);
      const Interpolant now = curve(i);
      LAGSWEEP_UNROLL_HOT for (int degree = 0; degree < coefficients; ++degree) {
        turn.curve[degree] = select(turns, now.c[degree], Real(turn.curve[degree]));
      }
      turn.elapsed = select(turns, elapsed, Real(turn.elapsed));
      turn.h = select(turns, h, Real(turn.h));
    }
  }

  LAGSWEEP_SELDOM void endRound(const Context& context) {
    LAGSWEEP_UNROLL for (int i = 0; i < variables; ++i) {
      locate(context, i);
      Cell& integral = context.cold.variable[i].integral;
      integral = Real(integral) + integral_[i];
      integral_[i] = zero;
    }
  }

  /// Call before `passEdge`, for the lanes that were being observed.
  LAGSWEEP_SELDOM void reachEdge(const Context& context, const Mask& there, const Clock& now,
                                 const Problem& problem) {
    LAGSWEEP_UNROLL for (int i = 0; i < variables; ++i) {
      locate(context, i);
      note(context, i, there, problem.y[i], now);
    }
  }

  /// Closes the block before `edge`, and opens the next.
  LAGSWEEP_INLINE void passEdge(const Context& context, int index, int edge, const Problem& problem) {
    double* outputs = context.roster.outputs(context.job, index);
    LAGSWEEP_UNROLL for (int i = 0; i < variables; ++i) {
      Cold::Variable& cold = context.cold.variable[i];
      const Scalar value = lane(problem.y[i], index);
      if (edge == 0) {
        lane(cold.pivot, index) = value;
        lane(cold.rising, index) = lane(cold.maxima, index) = 0;
        lane(cold.ripple, index) = lane(problem.given->floor[i], index);
      } else {
        double* block = outputs + layout.block(edge - 1, i);
        block[0] = lane(cold.lowest, index);
        block[1] = lane(cold.highest, index);
        block[2] = lane(cold.integral, index) + lane(integral_[i], index);
      }
      if (edge == blocks) outputs[layout.maxima(i)] = lane(cold.maxima, index);
      lane(cold.lowest, index) = lane(cold.highest, index) = value;
      lane(cold.integral, index) = lane(integral_[i], index) = 0;
    }
  }

 private:
  LAGSWEEP_SELDOM static void locate(const Context& context, int i) {
    Turn& turn = context.cold.variable[i].turn;
    const Real h = turn.h;
    if (!any(h > zero)) return;
    const Interpolant curve{{turn.curve[0], turn.curve[1], turn.curve[2], turn.curve[3], turn.curve[4]}};
    const Real theta = curve.turningPoint();
    note(context, i, h > zero, curve(theta), context.origin.ahead(fma(theta, h, Real(turn.elapsed))));
    turn.h = zero;
  }

  /// A maximum counts once the variable has risen to it and fallen from it by more than the solver's own
  /// ripple.
  LAGSWEEP_SELDOM static void note(const Context& context, int i, const Mask& which, const Real& value,
                                   const Clock& time) {
    Cold::Variable& cold = context.cold.variable[i];
    cold.lowest = select(which, min(value, Real(cold.lowest)), Real(cold.lowest));
    cold.highest = select(which, max(value, Real(cold.highest)), Real(cold.highest));

    const Real pivot = cold.pivot;
    const Mask rising = Real(cold.rising) > zero;
    const Real gain = select(rising, value - pivot, pivot - value);
    const Real ripple =
        ripple_in_tolerances * fma(inPrecision(context.job.rtol), abs(pivot), Real(cold.ripple));
    const Mask reverses = which && gain < -ripple;
    forEachLane(reverses && rising, [&](int index) {
      Scalar& count = lane(cold.maxima, index);
      const unsigned long long list = context.roster.instance(index) * 1ULL * variables + i;
      double* entry =
          context.job.series + 2 * (list * kept_maxima + static_cast<unsigned>(count) % kept_maxima);
      entry[0] = lane(pivot, index);
      entry[1] = static_cast<double>(lane(cold.pivot_high, index)) +
                 static_cast<double>(lane(cold.pivot_low, index));
      // Wraps to a multiple of the list's length while a float can still count.
      count = count + 1 < 1024 * kept_maxima ? count + 1 : kept_maxima;
    });
    const Mask moves = reverses || (which && gain > zero);
    cold.rising = select(reverses, one - Real(cold.rising), Real(cold.rising));
    cold.pivot = select(moves, value, pivot);
    cold.pivot_high = select(moves, time.high, Real(cold.pivot_high));
    cold.pivot_low = select(moves, time.low, Real(cold.pivot_low));
  }

  static constexpr Scalar ripple_in_tolerances = 30;

  Real integral_[variables];  ///< Since the round began, so that single precision adds numbers of a size.
};

}  // namespace lagsweep::kernel
