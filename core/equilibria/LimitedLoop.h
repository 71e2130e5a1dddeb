#pragma once

#include "core/dynamics/LoopStability.h"
#include "core/equilibria/Equilibrium.h"
#include "core/equilibria/EquilibriumLines.h"

namespace gainplane {

/// What a controller's limits make of the equilibria that the same loop has without them.
class LimitedLoop {
public:
    /// A stochastic model is replaced by its deterministic counterpart, and one with shocks takes the game at
    /// the horizon. None if that is not covered.
    static std::optional<LimitedLoop> of(const Model& model);

    const PlanarLoop planar; ///< Without the limits.
    const ControlLimits limits;

    /// Both take what `planar` has without the limits, and return what the loop has with them.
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
