#pragma once

#include "core/dynamics/State.h"
#include "core/measures/EdgeTrap.h"

namespace gainplane {

/// How far a run is continued. One that has come to rest gets there in a few dozen ever longer steps.
inline constexpr double forever = 1e13;

/// The growth of ln g over all that time that still counts as a bounded gain.
inline constexpr double boundedGrowth = 0.01;

/// Whether a strip of log-odds within `band` traps a state, under any protocol. It does if it holds all that
/// the controller has yet to read, and x′ points inward at its ends under every gain that can follow.
Hold decideByStrip(const VectorField& field, const LoopState& run, const Range& band);

} // namespace gainplane
