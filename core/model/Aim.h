#pragma once

#include "core/support/Range.h"
#include "core/support/Share.h"
#include "core/support/Tolerances.h"

#include <limits>

namespace gainplane {

/// The share that is wanted, and how near x must be to count as being there.
struct Aim {
    double target = 0;
    double width = 0.01;

    /// The band around a share, in log-odds. It has no bound on a side where it takes in the edge.
    Range bandAround(double x) const {
        constexpr double unbounded = std::numeric_limits<double>::infinity();
        return {x > width ? Share::of(x - width).logOdds : -unbounded,
                x + width < 1 ? Share::of(x + width).logOdds : unbounded};
    }

    Range band() const { return bandAround(target); }

    /// The band in x. It takes in rounding, because one agent in a hundred lies right on the edge of the usual one.
    Range shares() const { return {target - width - sumRounding, target + width + sumRounding}; }
};

} // namespace gainplane
