#pragma once

#include "core/support/Tolerances.h"

#include <algorithm>
#include <cmath>

namespace gainplane {

// The step control for a share that leaves a place, which the error estimate alone gets wrong.

/// A departure from an unstable equilibrium starts far below the tolerance, where the error estimate is blind. This
/// shortens the step there. `growthRate` gives ∂u′/∂u, and is asked only if u hardly moves.
template <class GrowthRate>
double limitDeparture(double logOdds, double rate, double proposed, const GrowthRate& growthRate) {
    constexpr double unseenMove = 1e-4;   // in u
    constexpr double growthPerStep = 0.2; // in e-foldings of the distance
    if (rate == 0 || std::abs(rate) * proposed >= unseenMove)
        return proposed;

    // However fast the departure is, a step that u cannot resolve would never begin it.
    const double resolved = lastBitsRounding * std::abs(logOdds / rate);
    const double growth = growthRate();
    return growth > 0 ? std::min(proposed, std::max(growthPerStep / growth, resolved)) : proposed;
}

/// How many times less exact than usual the log-odds may be over a step. On the way in from an edge, an error in
/// them only shifts the run in time, by that error over their rate. Without making use of that, each return would
/// take a thousand steps.
inline double slackOfReturn(double logOdds, double rateFrom, double rateTo) {
    constexpr double ordinarySpeed = 10;
    const double inward = logOdds < 0 ? 1 : -1;
    const double speed = std::min(inward * rateFrom, inward * rateTo);
    return speed <= ordinarySpeed ? 1 : std::min({speed / ordinarySpeed, 1 + std::pow(logOdds / 3, 4), 1e5});
}

} // namespace gainplane
