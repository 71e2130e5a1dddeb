#pragma once

#include "core/dynamics/LoopRun.h"

namespace gainplane {

/// A periodic motion that a run is on, or tends to.
struct Cycle {
    double period = 0;
    Range shares;

    /// For example "period 16.9, x from 0.00869 to 0.935".
    std::string describe() const;
};

/// False where theory rules a cycle out, which spares the search.
bool mayCycle(const VectorField& field);

/// Continues a run until its crests and troughs repeat. None if it comes to rest, or does not repeat in the steps
/// given.
std::optional<Cycle> findCycle(LoopRun& run, long mostSteps);

} // namespace gainplane
