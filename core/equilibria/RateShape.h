#pragma once

#include "core/dynamics/GainRate.h"
#include "core/support/Range.h"

#include <optional>
#include <vector>

namespace gainplane {

struct RateRoot {
    double x = 0;
    double slope = 0; ///< ψ′, exactly 0 at a multiple root.
    int signBefore = 0;
    int signAfter = 0;
    bool hasSlope = true; ///< False at a jump, a kink or a vertical tangent.
};

/// Where on [0, 1] ψ is negative, zero and positive: exact for a family, by root finding for a formula.
struct RateShape {
    double atZero = 0;
    double atOne = 0;
    std::vector<RateRoot> roots;  ///< Isolated and strictly inside, ascending.
    std::vector<Range> zeroSpans; ///< Where ψ is 0 throughout.
    int signAtMiddle = 0;
    bool numeric = false;
    std::optional<double> undefinedAt; ///< If set, the rest means nothing.

    /// The one sign that ψ has on all of (0, 1), or else 0.
    int signInside() const { return roots.empty() && zeroSpans.empty() ? signAtMiddle : 0; }
    bool isZeroAround(double x) const;
};

RateShape shapeOf(const GainRate& rate);

/// Throws InputError if φ is a formula that is undefined somewhere on [0, 1].
void requireDefinedRate(const Model& model);

} // namespace gainplane
