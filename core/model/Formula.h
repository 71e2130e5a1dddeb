#pragma once

#include "core/model/RateFamily.h"

#include <string>

namespace gainplane {

/// Checks a formula's syntax and reports the parameters in it. Throws InputError with the position.
RateUses inspectFormula(const std::string& formula);

/// Not finite where the formula is undefined. Safe to call from any thread.
double evaluateFormula(const std::string& formula, const Share& share, const RateParameters& parameters);

} // namespace gainplane
