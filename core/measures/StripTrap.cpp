#include "core/measures/StripTrap.h"

#include "core/model/Setting.h"

#include <algorithm>
#include <cmath>

namespace gainplane {
namespace {

Hold decideWithin(const Field& field, const Point& point, const Range& strip) {
    // φ can jump on an edge, so its limit there is taken from beside it.
    constexpr Range inside{-edgeLogOdds / 2, edgeLogOdds / 2};
    const Share low = Share::fromLogOdds(inside.clamp(strip.low));
    const Share high = Share::fromLogOdds(inside.clamp(strip.high));
    const auto pointsInward = [&](double gain) {
        return (!inside.contains(strip.low) || field.logOddsRate(low, gain) > 0) &&
               (!inside.contains(strip.high) || field.logOddsRate(high, gain) < 0);
    };

    if (!pointsInward(point.gain()))
        return Hold::Undecided;

    // u′ is monotone in the gain, so the present one and the last speak for all between.
    const Range rates = point.hasNoGain() ? Range{0, 0} : field.rate.valuesBetween(low, high);
    if (rates.high <= 0 && (rates.low == 0 || pointsInward(0)))
        return Hold::Held;

    return rates.low * forever > boundedGrowth && pointsInward(gainCeiling) ? Hold::Runaway : Hold::Undecided;
}

} // namespace

Hold decideByStrip(const Field& field, const Point& point, const Range& band) {
    if (point.share().onEdge())
        return Hold::Undecided;

    // Mutation can keep x off the edges under any gain, and so off a root of ψ there.
    constexpr double slack = 0.01;
    const double farthest = slack - Share::of(field.revision.leastRestingShare()).logOdds;
    const Range allowed = band.within(Range{-farthest, farthest}.including(point.u));

    for (const double reach : {std::numeric_limits<double>::infinity(), 1e-2, 1e-4})
        if (const Hold hold = decideWithin(field, point, allowed.within({point.u - reach, point.u + reach}));
            hold != Hold::Undecided)
            return hold;

    return Hold::Undecided;
}

} // namespace gainplane
