#pragma once

#include "core/analysis/RateShape.h"

namespace gainplane {

/// The shape of a formula. ψ is sampled, and every sign change and every dip toward 0 is sampled again more finely,
/// down to rounding. That separates close roots and finds double ones. A spike narrower than 1/4096 can be missed.
RateShape searchRoots(const Rate& rate);

} // namespace gainplane
