#pragma once

#include "core/support/Range.h"
#include "core/support/Share.h"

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
};

} // namespace gainplane
