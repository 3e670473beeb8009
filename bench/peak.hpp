// The processor's own limit.
#pragma once

namespace lagsweep {

/// Fused multiply-adds of doubles per CPU second on one core, counting every lane.
double peakOperationsPerSecond();
/// The same on one lane. The processor may run that at a higher clock.
double peakScalarOperationsPerSecond();

}  // namespace lagsweep
