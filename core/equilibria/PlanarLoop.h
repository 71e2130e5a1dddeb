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

} // namespace gainplane
