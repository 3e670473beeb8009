#include "peak.hpp"

#include <ctime>

namespace lagsweep {
namespace {

template <class Vector>
double operationsPerSecond() {
  constexpr int chains = 12, repeats = 10'000'000;  // Enough chains to hide the latency.
  const volatile double unknown = 0.5;
  const double seed = unknown;
  const Vector factor = Vector{} + seed;
  Vector sums[chains];
  for (int i = 0; i < chains; ++i) sums[i] = factor + i;

  const std::clock_t start = std::clock();
  for (int repeat = 0; repeat < repeats; ++repeat) {
#pragma GCC unroll 12
    for (Vector& sum : sums) sum = sum * factor + factor;
  }
  Vector total{};
#pragma GCC unroll 12
  for (const Vector& sum : sums) total += sum;
  [[maybe_unused]] const volatile Vector used = total;
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  return 1.0 * repeats * chains * sizeof(Vector) / sizeof(double) / seconds;
}

}  // namespace

double peakOperationsPerSecond() {
  using Widest [[gnu::vector_size(__BIGGEST_ALIGNMENT__)]] = double;
  return operationsPerSecond<Widest>();
}

double peakScalarOperationsPerSecond() { return operationsPerSecond<double>(); }

}  // namespace lagsweep
