#include "cli/model_options.hpp"

#include <fmt/core.h>

#include "lagsweep/error.hpp"
#include "model/load.hpp"
#include "report/terminal.hpp"

namespace lagsweep::cli {

Options modelOptions(bool model_required) {
  return {{.name = "MODEL",
           .value = "",
           .help = "A built-in model's name, a .dde file or an XPPAUT .ode file",
           .required = model_required},
          {"--preset", "NAME", "One of the model's named sets of values"},
          {.name = "--set",
           .value = "a=1,b=2",
           .help = "Parameters and initial values, applied after the preset",
           .repeats = true}};
}

Option varyOption(const std::string& help) {
  return {.name = "--vary", .value = "NAME=FROM:TO", .help = help, .repeats = true};
}

ChosenModel chooseModel(const Arguments& arguments, const std::string& otherwise) {
  ChosenModel chosen{model::loadModel(arguments.text("MODEL", otherwise)), {}};
  for (const std::string& warning : chosen.model.warnings) report::warn(warning);
  chosen.values = model::resolveValues(chosen.model, arguments.text("--preset"), arguments.texts("--set"));
  return chosen;
}

std::vector<model::Axis> chooseAxes(const Arguments& arguments, const model::Model& model, std::size_t least,
                                    std::size_t most, std::size_t default_count) {
  const std::vector<std::string> texts = arguments.texts("--vary");
  if (texts.size() < least || texts.size() > most) {
    throw InputError(fmt::format("{} takes {} --vary NAME=FROM:TO, and got {}", arguments.command(),
                                 least == most ? std::to_string(least) : fmt::format("{} or {}", least, most),
                                 texts.size()));
  }
  std::vector<model::Axis> axes;
  axes.reserve(texts.size());
  for (const std::string& text : texts) axes.push_back(model::parseAxis(model, text, default_count));
  return axes;
}

}  // namespace lagsweep::cli
