#pragma once

#include "core/theorems/IdealLoop.h"

namespace gainplane {

/// How many times the least p that satisfies ψ(1) > a − c is recommended. At r times that p the peak gain is about
/// r·exp(L/(r − 1)), where L is the logarithm of how far the gain has to grow, so it is huge for r near 1. A
/// verdict does not know the start, and so does not know L. This r gives a peak within three times the lowest for L
/// from 1 to 20, and within eight times for a smaller L.
inline constexpr double affordableRateRatio = 8;

/// The paper's controller for the model's game and target, with parameters scaled to the payoffs; for a set point
/// in a coordination game, Extension C's. None for a degenerate game.
std::optional<Controller> usualController(const IdealLoop& loop);

/// A gain to start from, which is small beside the payoffs. Without a controller it is 0.
double usualFirstGain(const Model& model);

} // namespace gainplane
