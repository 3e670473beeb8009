// Sweeps, as ratios. Each case alternates between its two sides and keeps the best time of each, so that a
// busy or drifting machine affects both alike. Read the counters; the Time column is that of the whole case.
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <ctime>
#include <thread>
#include <utility>

#include "bare_lorenz.hpp"
#include "ensemble/sweep.hpp"
#include "model/load.hpp"
#include "peak.hpp"

namespace lagsweep::ensemble {
namespace {

struct Workload {
  std::string model, preset, set, range;
  int count = 0;
  Options options;
  backend::Request resources{backend::Kind::cpu, 1};
  int copies = 1;  ///< Of each instance, side by side.
};

constexpr const char* lorenz = R"(
  x' = 10*(y(t - 13/28) - x)
  y' = p*x - y - x*z
  z' = x*y - 8*z/3
  param p = 28
  init x = -8, z = -8
  history y = -8 + sin(2*pi*t)
)";
/// Per step, with a fused multiply-add as one: four rates of 6, RK4's 7 for each of 3 variables, and two
/// interpolations of 3.
constexpr double lorenz_operations = 4 * 6 + 7 * 3 + 2 * 3;

Workload workload(char name) {
  switch (name) {
    case 'A': return {"leslie-gower", "", "tau=0.5", "a0=1:3", 256, {.t_end = 5000, .lyapunov = 0}};
    case 'B': return {"sokol-howell", "chaos", "tau2=0.8", "tau1=0:1.4", 256, {.t_end = 5000, .lyapunov = 0}};
    case 'C': return {"allee", "", "tau=0", "rho=0.1:6", 512, {.t_end = 5000, .lyapunov = 0}};
    case 'D':
      return {"interference-hv", "enriched", "tau1=0", "tau2=0:3", 256, {.t_end = 5000, .lyapunov = 0}};
    case 'E': return {lorenz, "", "p=0", "p=0:50", 8192, {.t_end = 10, .step = 0.001, .lyapunov = 0}};
    default:
      return {"leslie-gower", "", "tau=0.5", "a0=1:1.5", 128, {.t_end = 2000, .step = 0.02, .lyapunov = 0}};
  }
}

struct Cost {
  double cpu = INFINITY, wall = INFINITY;  ///< Seconds.
  double steps = 0;

  double nanosecondsPerStep() const { return 1e9 * cpu / steps; }
};

void measure(const Workload& work, Cost& best) {
  const model::Model model = work.model == lorenz ? model::parseModel(lorenz) : model::loadModel(work.model);
  model::Axis axis = model::parseAxis(model, work.range, work.count);
  for (const double value : std::exchange(axis.values, {}))
    axis.values.insert(axis.values.end(), work.copies, value);
  const auto instances =
      model::Instances::grid(model, model::resolveValues(model, work.preset, {work.set}), {axis});
  const Settings settings = resolveSettings(model, instances, work.options, Task::sweep);
  const backend::Selection selection = backend::select(work.resources);
  sweep(model, instances, settings, selection, inOrder(0), {});  // Compiles.

  best.steps = 0;
  const std::clock_t cpu = std::clock();
  const auto wall = std::chrono::steady_clock::now();
  sweep(model, instances, settings, selection, inOrder(instances.size()),
        [&](Range, const std::vector<Outcome>& outcomes) {
          for (const Outcome& outcome : outcomes) best.steps += static_cast<double>(outcome.steps);
        });
  best.cpu = std::min(best.cpu, static_cast<double>(std::clock() - cpu) / CLOCKS_PER_SEC);
  best.wall =
      std::min(best.wall, std::chrono::duration<double>(std::chrono::steady_clock::now() - wall).count());
}

std::pair<Cost, Cost> contrast(benchmark::State& state, const Workload& base,
                               const std::function<void(Workload&)>& change) {
  Workload changed = base;
  change(changed);
  Cost before, after;
  for ([[maybe_unused]] auto iteration : state) {
    measure(base, before);
    measure(changed, after);
  }
  return {before, after};
}

void simdOverScalar(benchmark::State& state, char name) {
  const auto [simd, scalar] =
      contrast(state, workload(name), [](Workload& work) { work.resources.kind = backend::Kind::scalar; });
  state.counters = {{"speedup", scalar.cpu / simd.cpu},
                    {"cpu_ns", simd.nanosecondsPerStep()},
                    {"scalar_ns", scalar.nanosecondsPerStep()}};
}

/// With one instance in all the lanes of a pack, they read the same records and take the same branches: the
/// most that any way of grouping instances, or of fetching each lane's history, could reach.
void lanesInStep(benchmark::State& state, char name) {
  Workload in_step = workload(name);
  in_step.count /= 4;
  in_step.copies = 8;
  const auto [simd, scalar] = contrast(state, in_step, [](Workload& work) {
    work.resources.kind = backend::Kind::scalar;
    work.copies = 1;
  });
  state.counters["speedup"] = scalar.nanosecondsPerStep() / simd.nanosecondsPerStep();
}

void exponentCost(benchmark::State& state, char name) {
  const auto [plain, with] =
      contrast(state, workload(name), [](Workload& work) { work.options.lyapunov = 1; });
  state.counters["cost"] = with.cpu / plain.cpu;
}

void shortDelayCost(benchmark::State& state, char name) {
  Workload instant = workload(name);
  instant.set = "tau=0";
  const auto [without, with] = contrast(state, instant, [](Workload& work) { work.set = "tau=0.001"; });
  state.counters["cost"] = with.cpu / without.cpu;
}

void tenTimesTheInstances(benchmark::State& state, char name) {
  const auto [small, large] = contrast(state, workload(name), [](Workload& work) { work.count *= 10; });
  state.counters["cost"] = large.cpu / small.cpu;
}

void tenTimesTheLength(benchmark::State& state, char name) {
  const auto [brief, lengthy] = contrast(
      state, workload(name), [](Workload& work) { work.options.t_end = 10 * work.options.t_end.value(); });
  state.counters["cost"] = lengthy.cpu / brief.cpu;
}

void twoThreads(benchmark::State& state, char name) {
  Workload dense = workload(name);
  dense.count = 2048;
  const auto [one, two] = contrast(state, dense, [](Workload& work) { work.resources.threads = 2; });
  state.counters["speedup"] = one.wall / two.wall;
}

/// Per step, against the same equations with every delay 0: the most that a faster look-up could gain.
void historyCost(benchmark::State& state, char name) {
  const auto [with, without] = contrast(state, workload(name), [name](Workload& work) {
    work.set = name == 'A' ? "tau=0" : "tau1=0,tau2=0";
    if (name != 'A') work.range = "x=0.3:0.4";
  });
  state.counters["cost"] = with.nanosecondsPerStep() / without.nanosecondsPerStep();
}

/// E beside its ceilings: the processor's peak, and loops that do nothing but E's arithmetic.
void shareOfPeak(benchmark::State& state) {
  Workload one_lane = workload('E');
  one_lane.resources.kind = backend::Kind::scalar;
  Cost simd, scalar;
  double peak = 0, bare = INFINITY, watched = INFINITY;
  for ([[maybe_unused]] auto iteration : state) {
    measure(workload('E'), simd);
    measure(one_lane, scalar);
    peak = std::max(peak, peakOperationsPerSecond());
    bare = std::min(bare, bareLorenzSecondsPerStep());
    watched = std::min(watched, watchedLorenzSecondsPerStep());
  }
  state.counters = {{"peak", peak},
                    {"cpu_ns", simd.nanosecondsPerStep()},
                    {"share", lorenz_operations * simd.steps / simd.cpu / peak},
                    {"bare_ns", 1e9 * bare},
                    {"bare_share", lorenz_operations / bare / peak},
                    {"bare_speedup", scalar.cpu / scalar.steps / bare},
                    {"watched_share", lorenz_operations / watched / peak},
                    {"watched_speedup", scalar.cpu / scalar.steps / watched}};
}

/// What the lanes would gain if nothing but arithmetic counted.
void peakOverScalarPeak(benchmark::State& state) {
  double simd = 0, scalar = 0;
  for ([[maybe_unused]] auto iteration : state) {
    simd = std::max(simd, peakOperationsPerSecond());
    scalar = std::max(scalar, peakScalarOperationsPerSecond());
  }
  state.counters["speedup"] = simd / scalar;
}

/// Two processors may share a core, and then two threads cannot be twice as fast at anything.
void twoThreadsOfArithmetic(benchmark::State& state) {
  const auto wall = [](int threads) {
    const auto start = std::chrono::steady_clock::now();
    std::vector<std::jthread> workers(threads);
    for (std::jthread& worker : workers) worker = std::jthread(peakOperationsPerSecond);
    workers.clear();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  double one = INFINITY, two = INFINITY;
  for ([[maybe_unused]] auto iteration : state) {
    one = std::min(one, wall(1));
    two = std::min(two, wall(2));
  }
  state.counters["speedup"] = 2 * one / two;
}

[[maybe_unused]] const bool registered = [] {
  const auto add = [](const char* title, void (*run)(benchmark::State&, char), std::string_view names) {
    for (const char name : names) {
      benchmark::RegisterBenchmark(fmt::format("{}/{}", title, name).c_str(), run, name)
          ->Iterations(3)
          ->Unit(benchmark::kSecond);
    }
  };
  add("simdOverScalar", simdOverScalar, "ABCDEF");
  add("lanesInStep", lanesInStep, "A");
  add("shortDelayCost", shortDelayCost, "AF");
  add("historyCost", historyCost, "ABD");
  add("exponentCost", exponentCost, "ABCD");
  add("tenTimesTheInstances", tenTimesTheInstances, "B");
  add("tenTimesTheLength", tenTimesTheLength, "B");
  add("twoThreads", twoThreads, "B");
  return true;
}();
BENCHMARK(twoThreadsOfArithmetic)->Iterations(20)->Unit(benchmark::kSecond);
BENCHMARK(peakOverScalarPeak)->Iterations(20)->Unit(benchmark::kSecond);
BENCHMARK(shareOfPeak)->Iterations(5)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace lagsweep::ensemble
