#pragma once

#include "core/engines/Simulation.h"

namespace gainplane {

/// `simulate` for a random model, which gives its first run.
Trajectory simulateFirstRun(const Model& model, const Start& start, const Budget& budget, const Work& work,
                            const StepObserver& observer);

} // namespace gainplane
