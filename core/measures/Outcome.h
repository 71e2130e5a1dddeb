#pragma once

#include "core/dynamics/LoopRun.h"
#include "core/model/Measure.h"

namespace gainplane {

// The one judge of outcomes, whichever engine made the run.

/// `Runaway` or `Failed` for a run that has stopped at this time with this ln g. Absent if it has arrived.
std::optional<Outcome> judgeStop(double logGain, double time, double horizon);

/// The late mean of x is taken from this fraction of the horizon on.
inline constexpr double lateFraction = 0.8;

/// A random run never comes to rest, so it is judged by its late mean.
Outcome judgeLateMean(const Aim& aim, double xLate);

// A deterministic run must be shown to stay. Being near a point proves nothing, since saddles are passed slowly.

/// The ideal loop has tests of its own, which are sharper near the edges.
enum class LoopKind { Ideal, Other };

LoopKind loopKindOf(const Model& model);

/// The outcome of a run that stands so at its horizon, if that alone decides it. In the ideal loop it always does.
std::optional<Outcome> judgeState(const VectorField& field, const Aim& aim, const LoopState& end, LoopKind loop);

/// The outcome of a run that has arrived at its horizon. If its state does not decide, the run itself is continued,
/// with all its events and history, until a local test decides or it is seen to stay. Otherwise it is `Unsettled`.
Outcome judgeRun(LoopRun& run, const Aim& aim, LoopKind loop);

} // namespace gainplane
