// The options that say which model, at which values.
#pragma once

#include <vector>

#include "cli/command.hpp"
#include "model/axis.hpp"

namespace lagsweep::cli {

/// MODEL, --preset and --set.
Options modelOptions(bool model_required = true);
Option varyOption(const std::string& help);

struct ChosenModel {
  model::Model model;
  model::Values values;
};

/// Prints the model's warnings. `otherwise` stands in for a MODEL that is optional and absent.
ChosenModel chooseModel(const Arguments& arguments, const std::string& otherwise = "");
/// Each --vary; there must be from `least` to `most` of them.
std::vector<model::Axis> chooseAxes(const Arguments& arguments, const model::Model& model, std::size_t least,
                                    std::size_t most, std::size_t default_count);

}  // namespace lagsweep::cli
