// From a name, a path or a text to a model. Everything here throws InputError on bad input.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/model.hpp"

namespace lagsweep::model {

std::vector<std::string> builtInNames();
/// A built-in model, a .dde file or an XPPAUT .ode file.
Model loadModel(const std::string& name_or_path);
/// `name` is what error messages call the text.
Model parseModel(std::string_view text, const std::string& name = "model", Syntax syntax = Syntax::dde);

}  // namespace lagsweep::model
