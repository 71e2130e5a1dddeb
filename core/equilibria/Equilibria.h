#pragma once

#include "core/equilibria/Equilibrium.h"
#include "core/equilibria/PlanarLoop.h"

namespace gainplane {

/// The isolated equilibria, by x and then g. Without a controller the gain is held, so the one eigenvalue along
/// x decides the type.
std::vector<Equilibrium> equilibriaOf(const PlanarLoop& loop);

} // namespace gainplane
