#pragma once

#include "core/analysis/ideal/IdealLoop.h"

namespace gainplane {

/// The paper's controller for the model's game and target, with parameters scaled to the payoffs.
/// None for a degenerate game, or a set point in a coordination game.
std::optional<Controller> usualController(const IdealLoop& loop);

} // namespace gainplane
