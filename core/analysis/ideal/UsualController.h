#pragma once

#include "core/analysis/ideal/IdealLoop.h"

namespace gainplane {

/// The paper's controller for the model's game and target, with parameters scaled to the payoffs; for a set point
/// in a coordination game, Extension C's. None for a degenerate game.
std::optional<Controller> usualController(const IdealLoop& loop);

} // namespace gainplane
