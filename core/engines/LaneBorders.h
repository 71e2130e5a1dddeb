#pragma once

#include "core/engines/Lanes.h"
#include "core/measures/Meter.h"

namespace gainplane {

/// If the step that a lane has just taken left its region, cuts it on the border, measures it, and lets the lane
/// go on in the next region. False if it did not.
bool crossBorder(Lanes& lanes, std::size_t lane, const VectorField& field, Mode& mode, Meter& meter);

} // namespace gainplane
