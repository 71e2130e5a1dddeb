#pragma once

#include "core/equilibria/RateShape.h"

namespace gainplane {

/// The shape of a formula. ψ is sampled, and every sign change and every dip toward 0 is sampled again more finely,
/// down to rounding. That separates close roots and finds double ones. The samples crowd around the formula's
/// features.
RateShape searchRoots(const GainRate& rate);

} // namespace gainplane
