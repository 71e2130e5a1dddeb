#pragma once

#include "core/dynamics/LoopStability.h"
#include "core/equilibria/Equilibrium.h"
#include "core/equilibria/EquilibriumLines.h"

namespace gainplane {

/// What a controller's limits make of the equilibria that the same loop has without them.
class LimitedLoop {
public:
    /// Of a random model it takes the infinite population with exact readings, and of one with shocks the game at
    /// the horizon. None if that is not covered.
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
