#pragma once

#include "core/dynamics/Flow.h"
#include "core/dynamics/Integrator.h"
#include "core/model/Measure.h"

namespace gainplane {

/// The outcome of a run of the ideal loop that is in this state at its horizon.
///
/// Being near a point proves nothing, since saddles are passed slowly. So the state must be trapped by an edge or
/// an equilibrium. Where no local test decides that, the run is continued to see whether x stays and g stays
/// bounded.
Outcome judgeIdealLoop(const Field& field, const Aim& aim, const Point& end);

/// The outcome under any protocol and any limits, if a local test decides it.
std::optional<Outcome> judgeLocally(const Field& field, const Aim& aim, const Standing& end);

/// The outcome of any run that has arrived at its horizon. The run itself is continued, with all its events and
/// history, until a local test decides or it is seen to stay. Otherwise it is `Unsettled`.
Outcome judgeByContinuing(Integrator& run, const Flow& flow, const Aim& aim);

} // namespace gainplane
