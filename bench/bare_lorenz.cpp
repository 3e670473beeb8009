#include "bare_lorenz.hpp"

#include <algorithm>
#include <array>
#include <ctime>
#include <vector>

namespace lagsweep {
namespace {

using Lanes [[gnu::vector_size(__BIGGEST_ALIGNMENT__)]] = double;
using Bits [[gnu::vector_size(__BIGGEST_ALIGNMENT__)]] = unsigned long long;

struct State {
  Lanes x, y, z;

  [[gnu::always_inline]] State plus(double factor, const State& rate) const {
    return {x + factor * rate.x, y + factor * rate.y, z + factor * rate.z};
  }
};

[[gnu::always_inline]] inline State rate(const State& at, Lanes delayed, Lanes p) {
  return {10 * (delayed - at.x), p * at.x - at.y - at.x * at.z, at.x * at.y - 8.0 / 3 * at.z};
}

[[gnu::always_inline]] inline Bits bitsOf(Lanes x) { return reinterpret_cast<Bits>(x); }
[[gnu::always_inline]] inline Lanes sizeOf(Lanes x) {
  return reinterpret_cast<Lanes>(bitsOf(x) & ~0ULL >> 1);
}

/// The least arithmetic that checks the steps, and finds means and maxima. It never branches: a doubtful step
/// or a turn only sets a sign bit.
struct Watch {
  State simpson, sum;
  Bits signs;

  [[gnu::always_inline]] void compare(const State& end) {
    const auto doubt = [](Lanes value, Lanes other) {
      return bitsOf(1e-5 * sizeOf(value) - sizeOf(value - other));
    };
    signs |= doubt(end.x, simpson.x) | doubt(end.y, simpson.y) | doubt(end.z, simpson.z);
  }
  [[gnu::always_inline]] void observe(const State& end, const State& first_rate, const State& last_rate) {
    const auto flips = [](Lanes first, Lanes last) { return bitsOf(first) ^ bitsOf(last); };
    sum = sum.plus(1, end);
    signs |= flips(first_rate.x, last_rate.x) | flips(first_rate.y, last_rate.y) |
             flips(first_rate.z, last_rate.z);
  }
};

template <int registers, bool checks, bool observes>
double secondsPerStep() {
  constexpr unsigned steps = 400'000, depth = 1024, lag = 929;  // The ring holds half-steps.
  constexpr double h = 0.001;
  const volatile double unknown = 0.5;
  const double seed = unknown;
  struct Slot {
    Lanes y[registers];
  };
  std::vector<Slot> ring(depth);
  const Lanes p = Lanes{} + 40 * seed;
  std::array<State, registers> state{}, slope{};
  for (int r = 0; r < registers; ++r) state[r] = {p / 8 + r, p / 8, p / 8};

  std::array<Watch, registers> watch{};

  const auto step = [&](unsigned half_step, bool ends_pair) __attribute__((always_inline)) {
#pragma GCC unroll 4
    for (int r = 0; r < registers; ++r) {
      const Lanes middle = ring[(half_step + 1 - lag) % depth].y[r],
                  end = ring[(half_step + 2 - lag) % depth].y[r];
      const State from = state[r], k1 = slope[r];
      const State k2 = rate(from.plus(h / 2, k1), middle, p), k3 = rate(from.plus(h / 2, k2), middle, p);
      const State k4 = rate(from.plus(h, k3), end, p);
      state[r] = from.plus(h / 6, k1).plus(h / 3, k2).plus(h / 3, k3).plus(h / 6, k4);
      slope[r] = rate(state[r], end, p);
      // Hermite's cubic at the two points that a later step reads.
      const Lanes rise = state[r].y - from.y;
      ring[half_step % depth].y[r] = from.y + 0.1181 * rise + 0.1323 * h * k1.y - 0.0361 * h * slope[r].y;
      ring[(half_step + 1) % depth].y[r] =
          from.y + 0.8017 * rise + 0.0583 * h * k1.y - 0.1458 * h * slope[r].y;
      if (checks && !ends_pair) watch[r].simpson = from.plus(h / 3, k1).plus(4 * h / 3, slope[r]);
      if (checks && ends_pair) {
        watch[r].simpson = watch[r].simpson.plus(h / 3, slope[r]);
        watch[r].compare(state[r]);
      }
      if (observes) watch[r].observe(state[r], k1, slope[r]);
    }
  };
  const std::clock_t start = std::clock();
  for (unsigned half_step = 0; half_step < 2 * steps; half_step += 4) {
    step(half_step, false);
    step(half_step + 2, true);
  }
  Lanes total{};
  for (const State& last : state) total += last.x;
  for (const Watch& last : watch)
    total += last.sum.x + last.sum.y + last.sum.z + reinterpret_cast<Lanes>(last.signs);
  [[maybe_unused]] const volatile double used = total[0];
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  return seconds / steps / registers * sizeof(double) / sizeof(Lanes);
}

template <bool checks, bool observes>
double fastest() {
  return std::min({secondsPerStep<1, checks, observes>(), secondsPerStep<2, checks, observes>(),
                   secondsPerStep<3, checks, observes>(), secondsPerStep<4, checks, observes>()});
}

}  // namespace

double bareLorenzSecondsPerStep() { return fastest<false, false>(); }

double watchedLorenzSecondsPerStep() { return (fastest<true, false>() + fastest<true, true>()) / 2; }

}  // namespace lagsweep
