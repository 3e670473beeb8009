#include "bare_lorenz.hpp"

#include <algorithm>
#include <array>
#include <ctime>
#include <vector>

namespace lagsweep {
namespace {

using Lanes [[gnu::vector_size(__BIGGEST_ALIGNMENT__)]] = double;

struct State {
  Lanes x, y, z;

  [[gnu::always_inline]] State plus(double factor, const State& rate) const {
    return {x + factor * rate.x, y + factor * rate.y, z + factor * rate.z};
  }
};

[[gnu::always_inline]] inline State rate(const State& at, Lanes delayed, Lanes p) {
  return {10 * (delayed - at.x), p * at.x - at.y - at.x * at.z, at.x * at.y - 8.0 / 3 * at.z};
}

template <int registers>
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

  const std::clock_t start = std::clock();
  for (unsigned half_step = 0; half_step < 2 * steps; half_step += 2) {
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
    }
  }
  Lanes total{};
  for (const State& last : state) total += last.x;
  [[maybe_unused]] const volatile double used = total[0];
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  return seconds / steps / registers * sizeof(double) / sizeof(Lanes);
}

}  // namespace

double bareLorenzSecondsPerStep() {
  return std::min({secondsPerStep<1>(), secondsPerStep<2>(), secondsPerStep<3>(), secondsPerStep<4>()});
}

}  // namespace lagsweep
