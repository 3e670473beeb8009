#include "spectrum/census.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "lagsweep/error.hpp"

namespace lagsweep::spectrum {
namespace {

struct AxisPoint {
  double frequency = 0;
  Complex log_determinant, slope;
  double steepness = 0;  // About one over the distance to the nearest root.
};

/// Walks up the line Re lambda = tolerance. The determinant's argument falls behind that of lambda^n by pi
/// for each root to the right.
void walkUpAxis(BlockCensus& census, double most_radians) {
  const Characteristic& block = census.block;
  const double top = std::max(block.frequencyBound(0, 1.3), 1e-3 * block.scale());
  if (!(top * block.longestDelay() < most_radians)) {
    throw RunError(fmt::format("too many roots to count: frequencies up to {:.3g} meet a delay of {:.3g}",
                               top, block.longestDelay()));
  }
  const auto visit = [&](double frequency) {
    const auto at = block.resolvent({census.tolerance, frequency});
    const Complex slope = block.logSlope(at);
    return AxisPoint{frequency, at.log_determinant, slope, std::sqrt(std::norm(slope))};
  };
  const auto seekRoot = [&](double frequency) {
    if (const auto root = block.polish({census.tolerance, frequency}))
      addRoot(census.near_axis, *root, block);
  };

  const double longest_step = std::min(top / 4, 1 / block.longestDelay());
  AxisPoint here = visit(0);
  double argument = 0, step = longest_step;
  bool rising = true;
  while (here.frequency < top) {
    const double shortest_step = 1e-2 * census.tolerance + 1e-15 * here.frequency;
    step = std::max(std::min({step, longest_step, 0.6 / here.steepness}), shortest_step);
    const AxisPoint next = visit(std::min(here.frequency + step, top));

    // The trapezoid rule on det' / det must explain both the argument and the modulus.
    const Complex expected = Complex(0, 0.5 * (next.frequency - here.frequency)) * (here.slope + next.slope);
    const Complex change = next.log_determinant - here.log_determinant;
    const double turn = std::remainder(change.imag(), 2 * std::numbers::pi);
    if (std::norm(Complex(change.real(), turn) - expected) > 0.01 && step > shortest_step) {
      step /= 3;
      continue;
    }
    if (rising && next.steepness < here.steepness) seekRoot(here.frequency);
    rising = next.steepness >= here.steepness;
    argument += turn;
    here = next;
    step *= 2;
  }
  if (rising) seekRoot(top);
  const double lag = block.asymptoticArgument({census.tolerance, top}) - argument;
  census.unstable = static_cast<int>(std::lround(lag / std::numbers::pi));
}

BlockCensus countBlock(const Linearisation& linearisation, std::vector<int> variables, double most_radians) {
  BlockCensus census{Characteristic(linearisation, std::move(variables)), 0, 0, {}};
  const Characteristic& block = census.block;
  // A lone entry may be all that is left of a cancellation, which only the other rates can show.
  double fastest = 0;
  for (const Entry& entry : linearisation.entries) {
    if (entry.row == entry.column) fastest = std::max(fastest, std::abs(entry.value));
  }
  census.tolerance = std::max({1e-13 * block.scale(), 1e-14 * fastest, 1e-60});

  if (block.size() > 1 || block.longestDelay() > 0) {
    walkUpAxis(census, most_radians);
    return census;
  }
  double root = 0;
  for (const Entry& entry : block.entries()) root += entry.value;
  census.unstable = root > census.tolerance ? 1 : 0;
  census.near_axis = {root};
  return census;
}

int criticalRoots(const BlockCensus& census) {
  int count = 0;
  for (const Complex root : census.near_axis) {
    if (std::abs(root.real()) <= census.tolerance) count += weightOf(root, census.block);
  }
  return count;
}

}  // namespace

Census takeCensus(const Linearisation& linearisation, double most_radians) {
  Census census;
  if (!linearisation.smooth) return census;
  for (std::vector<int>& variables : irreducibleBlocks(linearisation)) {
    const BlockCensus& block =
        census.blocks.emplace_back(countBlock(linearisation, std::move(variables), most_radians));
    census.unstable += block.unstable;
    census.critical += criticalRoots(block);
  }
  census.stability = verdict(census.unstable, census.critical);
  return census;
}

bool isStable(const Linearisation& linearisation) {
  return linearisation.smooth &&
         std::ranges::all_of(irreducibleBlocks(linearisation), [&](const std::vector<int>& variables) {
           const BlockCensus census = countBlock(linearisation, variables, largest_angle);
           return census.unstable == 0 && criticalRoots(census) == 0;
         });
}

Stability verdict(int unstable_roots, int critical_roots) {
  if (unstable_roots > 0) return Stability::unstable;
  return critical_roots > 0 ? Stability::non_hyperbolic : Stability::stable;
}

void addRoot(std::vector<Complex>& roots, Complex root, const Characteristic& block) {
  const double tolerance = 3e-7 * block.yardstick(root);
  if (std::ranges::none_of(roots, [&](Complex known) { return std::abs(known - root) <= tolerance; }))
    roots.push_back(root);
}

int weightOf(Complex root, const Characteristic& block) {
  return (root.imag() > 0 ? 2 : 1) * block.multiplicity(root);
}

}  // namespace lagsweep::spectrum
