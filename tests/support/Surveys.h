#pragma once

#include "core/model/Measurements.h"
#include "tests/support/Models.h"

namespace gainplane::testing {

/// A plan for simulated measurements of the replicator equation.
struct Survey {
    Linear advantage;
    std::vector<double> starts;
    int times = 12;
    double spacing = 1;
    int asked = 0; ///< At each time. With 0 the shares are exact.

    /// By the classical Runge–Kutta method, which the fit does not use.
    Measurements taken(Dice& dice) const;
};

/// With the columns `series`, `t`, and `share` or else `count` and `total`.
std::string csvOf(const Measurements& data);

} // namespace gainplane::testing
