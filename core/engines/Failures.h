#pragma once

#include "core/stochastic/Ensemble.h"

namespace gainplane {

/// Whether this start gets to the target in an infinite population with exact readings. As for a random run, it is
/// enough that x is within the band over the last fifth of the horizon. Throws Cancelled.
std::optional<bool> succeedsIfDeterministic(const Model& model, const Start& start, const Work& work = {});

/// What the runs of an ensemble that failed have in common, in a sentence or two. Empty if none failed, or if they
/// simply end away from the target.
std::string explainFailures(const Model& model, const Start& start, std::span<const RandomRun> runs);

} // namespace gainplane
