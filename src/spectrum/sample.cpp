#include "spectrum/sample.hpp"

#include <algorithm>
#include <cmath>

#include "lagsweep/error.hpp"
#include "spectrum/conditions.hpp"

namespace lagsweep::spectrum {
namespace {

constexpr double most_followed_radians = 2e4;
constexpr int most_followed_roots = 200;

/// How many of its census and its tests are undefined.
auto defects(const Sample& sample) {
  return (sample.census.blocks.empty() ? 1 : 0) +
         std::ranges::count_if(sample.tests, [](double test) { return !(std::abs(test) < 1e30); });
}

/// On an asymptote a root fades into rounding, or out of it, without crossing the axis.
template <typename Iterator>
void steadyAsymptote(const Tracer& tracer, Iterator end, Iterator other_end) {
  Iterator inner =
      std::find_if(end, other_end, [&](const Sample& sample) { return tracer.headway(sample.at) > 1e-3; });
  for (; inner != end && inner != other_end; --inner) {
    Sample& outer = *std::prev(inner);
    if (outer.census.critical == inner->census.critical || outer.crowded || inner->crowded) continue;
    outer.census = inner->census;
    outer.tests = inner->tests;
    outer.roots.clear();
  }
}

}  // namespace

Sample sampleAt(const Face& face, const PathPoint& at) {
  const System& system = face.system();
  Sample sample{at, face.point(at.z), {}, {}, {}};
  const Linearisation linearisation = system.linearise(sample.point);
  for (const int i : system.absent(sample.point.state))
    sample.tests.push_back(system.invasion(sample.point, i));
  sample.tests.push_back(zeroRootTest(system, sample.point, linearisation));
  try {
    sample.census = takeCensus(linearisation, most_followed_radians);
    sample.crowded = sample.census.unstable > most_followed_roots;
  } catch (const RunError&) {
    sample.crowded = true;
  }
  const Variation variation = system.vary(sample.point, face.direction(sample.point, at.tangent));
  for (int k = 0; k < std::ssize(sample.census.blocks); ++k) {
    const BlockCensus& part = sample.census.blocks[k];
    for (const Complex root : part.near_axis) {
      if (std::abs(root.real()) <= part.tolerance) continue;
      sample.roots.push_back({root, part.block.drift(part.block.resolvent(root), variation), k});
    }
  }
  return sample;
}

std::vector<Sample> samplePath(const Face& face, const Tracer& tracer, const Path& path) {
  std::vector<Sample> samples;
  samples.reserve(path.points.size());
  for (const PathPoint& point : path.points) samples.push_back(sampleAt(face, point));

  // A model that is undefined at the edge of the range, as x/K is at K = 0, is sampled just inside it.
  const std::size_t last = samples.size() - 1;
  const auto stepInside = [&](Sample& end, const Sample& neighbour, std::size_t segment, double fraction) {
    if (defects(end) <= defects(neighbour)) return;
    if (const auto at = tracer.between(path.points[segment], path.points[segment + 1], fraction))
      end = sampleAt(face, *at);
  };
  stepInside(samples[0], samples[1], 0, 1e-7);
  stepInside(samples[last], samples[last - 1], last - 1, 1 - 1e-7);
  steadyAsymptote(tracer, samples.begin(), samples.end());
  steadyAsymptote(tracer, samples.rbegin(), samples.rend());
  return samples;
}

}  // namespace lagsweep::spectrum
