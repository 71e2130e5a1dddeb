#pragma once

#include "core/dynamics/State.h"
#include "core/dynamics/VectorField.h"
#include "core/support/Range.h"

namespace gainplane {

/// Whether a state lies so near a stable equilibrium that the rest of its motion fits well into
/// a band of log-odds.
bool isTrappedByEquilibrium(const VectorField& field, const LoopState& run, const Range& band);

} // namespace gainplane
