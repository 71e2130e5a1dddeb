#pragma once

#include "core/engines/Simulation.h"
#include "core/equilibria/Equilibrium.h"

namespace gainplane {

/// One branch of a saddle's stable or unstable manifold, traced away from the saddle.
struct Manifold {
    bool stable = false;
    Path path;
};

std::vector<Manifold> manifoldsOf(const Model& model, const std::vector<Equilibrium>& equilibria,
                                  const Work& work = {});

} // namespace gainplane
