#pragma once

#include "core/model/Model.h"
#include "core/support/Range.h"

#include <optional>
#include <string>

namespace gainplane {

/// The pivots with which G2+G3 holds this set point: those strictly inside the range, or its one point.
/// None for a target of 0 or 1.
std::optional<Range> workingPivots(const Game& game, double target);

/// For example "works between 0.5 and 0.7".
std::string describeWorkingPivots(const Range& pivots);

/// The model's controller, changed to G2+G3 with a pivot and family that suit its game and target.
Controller withWorkingPivot(const Model& model);

} // namespace gainplane
