#pragma once

#include "core/model/Model.h"
#include "core/script/Expression.h"

namespace gainplane::symbolic {

// The kernel's equations as text, in the variables x, y = 1 − x, u and g, and the settings' keys.

/// ψ = φ − σ. Throws InputError if it would be too long to read.
Expression growth(const Model& model, const Dialect& dialect);

/// Δ, in the payoffs a, b, c and d.
Expression advantage(const Controller& controller, const Dialect& dialect);

/// ρ₁ + μ, with `gap` for Δ.
Expression switching(const Model& model, const Dialect& dialect);

} // namespace gainplane::symbolic
