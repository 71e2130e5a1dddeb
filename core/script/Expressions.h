#pragma once

#include "core/model/Model.h"
#include "core/script/Dialect.h"

namespace gainplane {

// The model's equations as expressions in x, y = 1 − x, u and the settings' keys.

/// φ − σ. Throws InputError if it would be too long to read.
std::string growthExpression(const Model& model, const Dialect& dialect);

/// W.
std::string leverExpression(const Model& model, const Dialect& dialect);

/// ρ₁ + μ, with `gap` for Δ. The protocol must be a smooth one.
std::string switchingExpression(const Population& population, const Dialect& dialect);

} // namespace gainplane
