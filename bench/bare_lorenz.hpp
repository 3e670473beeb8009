// Workload E with nothing but its arithmetic: no check of the step, no maxima, no regimes, one model and one
// delay.
#pragma once

namespace lagsweep {

/// CPU seconds per step of one instance, with the best number of interleaved registers.
double bareLorenzSecondsPerStep();

}  // namespace lagsweep
