// Workload E with nothing but its arithmetic: one model, one delay, and no results.
#pragma once

namespace lagsweep {

/// CPU seconds per step of one instance, with the best number of interleaved registers.
double bareLorenzSecondsPerStep();
/// The same with the step check, and with the watch for maxima in the second half of the run, as in a sweep.
double watchedLorenzSecondsPerStep();

}  // namespace lagsweep
