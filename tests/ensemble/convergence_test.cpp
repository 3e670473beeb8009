#include <cmath>
#include <numbers>

#include "helpers.hpp"

namespace lagsweep::ensemble {
namespace {

/// x' = a x(t - tau) + c x^2 is nonlinear, and settles slowly enough for errors to add up.
const std::string nonlinear = "a=-1.2,b=0.3,c=0.1,level=0.5";

double fixedStepOrder(const std::string& set, double step,
                      const std::function<double(const Outcome&)>& measure, double t_end = 16) {
  const auto at = [&](double h) { return measure(Run{family, set, "", {.t_end = t_end, .step = h}}.one()); };
  const double coarse = at(step), middle = at(step / 2), fine = at(step / 4);
  return std::log2(std::abs((coarse - middle) / (middle - fine)));
}

double finalValue(const Outcome& outcome) { return outcome.variables[0].end; }

}  // namespace

TEST_CASE("the fixed stepper is of order 4") {
  CHECK(fixedStepOrder(nonlinear + ",tau=1", 1.0 / 16, finalValue) == Approx(4).margin(0.2));
  CHECK(fixedStepOrder(nonlinear + ",tau=0", 1.0 / 32, finalValue) == Approx(4).margin(0.2));

  SECTION("also where the delay is no multiple of the step, if the history is smooth") {
    const std::string set = fmt::format("level=0,wave=1,tau={}", std::numbers::pi / 2);
    const auto error = [&](double h) {
      return std::abs(Run{family, set, "", {.t_end = 16, .step = h}}.end() - std::sin(16));
    };
    CHECK(std::log2(error(1.0 / 8) / error(1.0 / 256)) / 5 == Approx(4).margin(0.3));
  }
}

TEST_CASE("the adaptive stepper is of order 5") {
  // A delay far below the step adds an error of tau h^4: below h^5, but of order 4 while tau stays fixed.
  for (const auto& [set, order] :
       {std::pair{"a=-1.55,b=0.3,tau=1", 5}, {"a=-0.3,c=0.1,tau=0", 5}, {"a=-0.3,c=0.1,tau=0.001", 4}}) {
    // One instance's error may happen to cancel, so this takes the largest of several.
    const auto run = [set = set](double rtol) {
      return Run{family, set, "level=0.3:0.7:8", {.t_end = 300, .rtol = rtol, .atol = 0}}.all();
    };
    // The pair's fifth-order term is so small that the next one cancels it near 1e-8. The ends lie well
    // outside that.
    const std::vector<Outcome> loose = run(1e-6), tight = run(1e-12), exact = run(1e-14);
    const auto error = [&](const std::vector<Outcome>& outcomes) {
      double largest = 0;
      for (std::size_t i = 0; i < exact.size(); ++i) {
        largest = std::max(largest, std::abs(finalValue(outcomes[i]) / finalValue(exact[i]) - 1));
      }
      return largest;
    };
    const double gain = error(loose) / error(tight);
    const double cost = static_cast<double>(tight[4].steps) / static_cast<double>(loose[4].steps);
    INFO(set << ": error / " << gain << ", steps * " << cost);
    CHECK(std::log(gain) / std::log(cost) > order - 0.3);
    CHECK(error(run(1e-8)) < 1e-5);
  }
}

}  // namespace lagsweep::ensemble
