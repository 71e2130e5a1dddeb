#pragma once

#include "core/analysis/Equilibrium.h"
#include "core/analysis/numeric/EquilibriumLines.h"
#include "core/dynamics/LoopStability.h"

namespace gainplane {

/// What a controller's limits make of the equilibria that the same loop has without them.
class LimitedLoop {
public:
    /// None for a model that leaves something to chance. Of one with shocks, it takes the game at the horizon.
    static std::optional<LimitedLoop> of(const Model& model);

    const PlanarLoop planar; ///< Without the limits.
    const ControlLimits limits;

    /// From those of `planar`.
    std::vector<Equilibrium> equilibria(const std::vector<Equilibrium>& unlimited) const;
    std::vector<EquilibriumLine> lines(std::vector<EquilibriumLine> unlimited) const;

private:
    LimitedLoop(PlanarLoop loop, const ControlLimits& imposed) : planar(std::move(loop)), limits(imposed) {}

    void addThoseOnBound(int side, std::vector<Equilibrium>& found) const;
    Equilibrium asRead(Equilibrium point) const;
};

/// None unless the equilibrium has a gain and a Jacobian.
std::optional<LinearLoop> linearLoopAt(const Equilibrium& point);

} // namespace gainplane
