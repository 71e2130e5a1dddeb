#pragma once

#include "core/dynamics/Integrator.h"
#include "core/model/Measure.h"

namespace gainplane {

/// The outcome of a run of the ideal loop that is in this state at its horizon.
///
/// Being near a point proves nothing, since saddles are passed slowly. So the state must be trapped by an edge or
/// an equilibrium. Where no local test decides that, the run is continued to see whether x stays and g stays
/// bounded.
Outcome judgeIdealLoop(const Field& field, double target, const Point& end);

/// The outcome of a state under any protocol, if a local test decides it.
std::optional<Outcome> judgeLocally(const Field& field, double target, const Point& end);

/// The outcome of any run that has arrived at its horizon. The run itself is continued, with all its events and
/// history, and is `Unsettled` unless it is seen to stay. If `field` is all there is to the run, its local tests
/// cut that short.
Outcome judgeByContinuing(Integrator& run, double target, const Field* field = nullptr);

} // namespace gainplane
