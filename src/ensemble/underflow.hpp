// A population that falls below the range of numbers stays at 0, though the equations might bring it back.
#pragma once

#include "ensemble/exponents.hpp"
#include "model/values.hpp"

namespace lagsweep::ensemble {

class UnderflowCheck {
 public:
  explicit UnderflowCheck(const model::Model& model) : rates_(model.graph, model.rates()), initial_(model) {}

  /// Makes the outcome `undecided` if it rests on the loss of a species that could grow again.
  void operator()(const model::Values& values, const Exponents& exponents, Outcome& outcome) const;

 private:
  model::Evaluator rates_;
  model::InitialState initial_;
};

}  // namespace lagsweep::ensemble
