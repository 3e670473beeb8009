// A failing instance gets its status and time, and a hard one does not fail.
#include "helpers.hpp"
#include "lagsweep/error.hpp"

namespace lagsweep::ensemble {

TEST_CASE("a NaN is named, with its time, and leaves the neighbours alone") {
  const std::string model = "x' = a*x(t-1)\ny' = sqrt(x(t-1))\nparam a = -1\ninit x = 1, y = 0";
  for (const Options& options : {Options{.t_end = 5}, Options{.t_end = 5, .step = 0.001}}) {
    const auto outcomes = Run{model, "", "a=-0.1,-1,0.1", options}.all();
    CHECK(regimeOf(outcomes[1]) == "undefined");
    CHECK(outcomes[1].t_stop == Approx(2).margin(options.step ? 0.0025 : 1e-9));
    CHECK(outcomes[1].culprit == 1);
    CHECK(allDigits(outcomes[0]) == allDigits(Run{model, "a=-0.1", "", options}.one()));
    CHECK(allDigits(outcomes[2]) == allDigits(Run{model, "a=0.1", "", options}.one()));
  }
}

TEST_CASE("blow-up and overflow are divergence") {
  const auto outcomes = Run{family, "a=0,c=1", "x=1,0.5,-1", {.t_end = 10}}.all();
  CHECK(regimeOf(outcomes[0]) == "diverged");
  CHECK(outcomes[0].t_stop == within(1e-6, 1));
  CHECK(outcomes[1].t_stop == within(1e-6, 2));
  CHECK(outcomes[2].variables.at(0).end == within(1e-6, -1.0 / 11));
  CHECK(regimeOf(Run{family, "a=5,tau=0.01", "", {.t_end = 1000}}.all()[0]) == "diverged");

  const Trajectory trajectory = Run{family, "a=0,c=1", "", {.t_end = 10}}.sampled(0.3);
  CHECK(trajectory.status == Status::diverged);
  CHECK(trajectory.times.back() == 0.9);
}

TEST_CASE("an instance that cannot move on meets the step limit") {
  // x reaches 0 at t = 1/2 with an infinite slope, and has nowhere to go.
  const Outcome outcome = Run{"x' = -1/x\ninit x = 1", "", "", {.t_end = 1, .lyapunov = 0}}.all()[0];
  CHECK(outcome.status == Status::step_limit);
  CHECK(outcome.t_stop == Approx(0.5).margin(1e-3));
}

TEST_CASE("every instance of the a0 sweep survives its spikes") {
  const std::string axis = onGpu() ? "a0=1:3:32" : "a0=1:3:64";
  double highest = 0;
  for (const double tau : {0.0, 0.001, 0.5, 1.0, 2.0}) {
    for (const Outcome& outcome :
         Run{"leslie-gower", fmt::format("tau={}", tau), axis, {.t_end = onGpu() ? 100 : 1000}}.all()) {
      INFO("tau = " << tau);
      REQUIRE(nameOf(outcome.status) == "ok");
      for (const VariableOutcome& variable : outcome.variables) CHECK(variable.min >= 0);
      highest = std::max(highest, outcome.variables[2].max);
    }
  }
  CHECK(highest > 1e16);
}

TEST_CASE("a fixed step is either right or says that it is not") {
  const double t_end = onGpu() ? 300 : 1000;
  const auto fixed = Run{"leslie-gower", "tau=0.001", "a0=1.3:1.92:32", {.t_end = t_end, .step = 0.02}}.all();
  const auto exact = Run{"leslie-gower", "tau=0.001", "a0=1.3:1.92:32", {.t_end = t_end}}.all();
  for (int i = 0; i < 32; ++i) {
    const double a0 = 1.3 + 0.02 * i;
    INFO("a0 = " << a0);
    if (a0 < 1.53) CHECK(fixed[i].status == Status::ok);
    if (a0 > 1.65) CHECK((fixed[i].status == Status::inaccurate || fixed[i].status == Status::diverged));
    if (fixed[i].status == Status::ok)
      CHECK(fixed[i].variables[0].max == within(1e-4, exact[i].variables[0].max));
  }
  // RK4's own estimate is exactly 0 for this equation.
  CHECK(Run{family, "", "", {.t_end = 20, .step = 1}}.all()[0].status == Status::inaccurate);
}

TEST_CASE("the step check does not hold a variable's passing through zero against it") {
  // Each pair of steps is wrong by about 1e-6, which near a zero is far more than 1e-5 of the value.
  const Outcome outcome =
      Run{"x' = y\ny' = -x\ninit x = 1, y = 0", "", "", {.t_end = 100, .step = 0.1, .lyapunov = 0}}.all()[0];
  REQUIRE(outcome.status == Status::ok);
  CHECK(outcome.variables[0].end == Approx(std::cos(100.0)).margin(1e-4));
}

TEST_CASE("populations stay non-negative in every built-in model") {
  for (const std::string& name : model::builtInNames()) {
    const model::Model model = model::loadModel(name);
    const std::string delay = model.delays.size() > 1 ? "tau1=0:20:8" : "tau=0.5:5:8";
    std::vector<std::string> presets{""};
    for (const model::Preset& preset : model.presets) presets.push_back(preset.name);
    for (const std::string& preset : presets) {
      INFO(name << " " << preset);
      for (const Outcome& outcome :
           Run{name, "", delay, {.t_end = onGpu() ? 100 : 2000, .transient = 0}, preset}.all()) {
        REQUIRE(nameOf(outcome.status) == "ok");
        for (const VariableOutcome& variable : outcome.variables) CHECK(variable.min >= 0);
      }
    }
  }
}

TEST_CASE("settings that cannot work are refused with their cause") {
  const auto refused = [](const Options& options, const std::string& cause) {
    CHECK_THROWS_MATCHES((Run{"allee", "", "", options}.all()), InputError,
                         Catch::Predicate<InputError>(
                             [&](const InputError& error) {
                               return std::string(error.what()).find(cause) != std::string::npos;
                             },
                             cause));
  };
  refused({.t_end = 0}, "--t-end must be above 0");
  refused({.t_end = 10, .transient = 10}, "reaches past the end");
  refused({.rtol = 1e-16}, "double precision cannot meet");
  refused({.rtol = 1e-8, .precision = Precision::single_precision},
          "single precision cannot meet --rtol 1e-08");
  refused({.rtol = 1e-8, .step = 0.1}, "one or the other");
  refused({.step = -1}, "--step must be above 0");
  refused({.lyapunov = 4}, "only as many exponents as variables");
}

}  // namespace lagsweep::ensemble
