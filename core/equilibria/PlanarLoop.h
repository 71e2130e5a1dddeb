#pragma once

#include "core/dynamics/VectorField.h"
#include "core/equilibria/RateShape.h"
#include "core/model/Coverage.h"

#include <optional>

namespace gainplane {

/// A model whose velocity depends on (x, g) alone, so that it has nullclines and equilibria in the plane.
class PlanarLoop {
public:
    /// None for any other model.
    static std::optional<PlanarLoop> of(const Model& model) {
        return fieldCoverage.covers(model) ? std::optional(PlanarLoop(model)) : std::nullopt;
    }

    const Model model;
    const VectorField field;
    const RateShape shape;

protected:
    explicit PlanarLoop(const Model& covered) : model(covered), field(covered), shape(shapeOf(field.rate)) {}
};

/// ψ, which is exactly 0 at a root.
inline double gainRateAt(const PlanarLoop& loop, double x) {
    const RateShape& shape = loop.shape;
    if (x == 0 || x == 1)
        return x == 0 ? shape.atZero : shape.atOne;

    const auto isHere = [x](const RateRoot& root) { return std::abs(root.x - x) < sumRounding; };
    return shape.isZeroAround(x) || std::ranges::any_of(shape.roots, isHere) ? 0 : loop.field.rate(x);
}

} // namespace gainplane
