#pragma once

#include "core/model/Model.h"
#include "core/support/Work.h"

namespace gainplane {

/// A game, by all that the motion depends on. The quadrants of this plane are the classes of game.
struct GamePoint {
    double across = 0; ///< a − c
    double up = 0;     ///< d − b

    static GamePoint of(const Game& game) { return {game.a - game.c, game.d - game.b}; }
};

using GameRegions = std::vector<std::vector<GamePoint>>;

/// The games in which the model's controller is guaranteed in the ideal loop, as a polygon for each quadrant that
/// has any, out to `reach` from the origin along each axis. Throws Cancelled.
///
/// In a quadrant the conditions are linear inequalities, and only the one at the far edge depends on the size of
/// the payoffs, which it bounds from above. So the region is a wedge from the origin, perhaps cut off.
GameRegions guaranteedGames(const Model& model, double reach, const Work& work = {});

} // namespace gainplane
