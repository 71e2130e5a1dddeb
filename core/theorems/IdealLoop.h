#pragma once

#include "core/equilibria/PlanarLoop.h"
#include "core/support/Tolerances.h"

#include <cmath>
#include <optional>

namespace gainplane {

/// A model that is known to be the paper's loop. Every closed form and theorem in this folder takes one, so none
/// can be applied to a model that it does not cover.
class IdealLoop : public PlanarLoop {
public:
    /// None for any other model.
    static std::optional<IdealLoop> of(const Model& model) {
        return idealCoverage.covers(model) ? std::optional(IdealLoop(model)) : std::nullopt;
    }

    /// Whether x is the target, to within the rounding of a root of ψ.
    bool isTarget(double x) const { return std::abs(x - model.target) <= formulaRounding; }

private:
    explicit IdealLoop(const Model& covered) : PlanarLoop(covered) {}
};

} // namespace gainplane
