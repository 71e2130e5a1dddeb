#pragma once

#include "core/theorems/IdealLoop.h"

namespace gainplane {

/// Under conformity the gain must outgrow the decline of the last few who play the favoured action. Just above the
/// least p that does so, it takes long to catch up and peaks astronomically high. At r times that p, the peak is
/// about r·exp(L/(r − 1)), where L is the logarithm of how far the gain has to grow from its start. A verdict does
/// not know the start, so it takes this r: within three times the best r's peak for L from 1 to 20, and eight times
/// for less.
inline constexpr double affordableRateRatio = 8;

/// The paper's controller for the model's game and target, with parameters scaled to the payoffs; for a set point
/// in a coordination game, Extension C's. None for a degenerate game.
std::optional<Controller> usualController(const IdealLoop& loop);

} // namespace gainplane
