#pragma once

#include "core/dynamics/Field.h"
#include "core/dynamics/Measures.h"

namespace gainplane {

/// The outcome of a run that is in this state at its horizon.
///
/// Being near a point proves nothing, since saddles are passed slowly. So the state must be trapped by an edge or
/// an equilibrium; where no local test decides that, the run is continued to see whether x stays and g stays
/// bounded.
Outcome judge(const Field& field, double target, const Point& end);

} // namespace gainplane
