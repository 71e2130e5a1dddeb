#include "core/measures/StripTrap.h"

#include "core/measures/GroupTrap.h"
#include "core/support/Tolerances.h"

#include <algorithm>
#include <cmath>

namespace gainplane {
namespace {

/// The enacted gains that can follow while ψ stays within `rates`.
Range gainsToCome(const ControlLimits& limits, const LoopState& run, const Range& rates) {
    const double enacted = run.point.gain();
    const double own = Point{0, run.point.v + run.pending}.gain();

    const bool mayFall = rates.low < 0 && (rates.high > 0 || own > limits.floor * (1 + sumRounding));
    const bool mayRise = rates.high > 0 && (rates.low < 0 || own < limits.cap * (1 - sumRounding));
    if (!mayFall && !mayRise)
        return {enacted, enacted};

    // A pending change is enacted only once it has grown to the trigger, which it cannot while it shrinks.
    return {mayFall ? limits.floor : enacted, mayRise ? limits.cap : enacted};
}

Hold decideWithin(const VectorField& field, const LoopState& run, const Range& strip) {
    // φ can jump on an edge, so its limit there is taken from beside it.
    constexpr Range inside{-edgeLogOdds / 2, edgeLogOdds / 2};
    const bool isOnEdge = run.point.share().onEdge();
    const Share low = Share::fromLogOdds(isOnEdge ? run.point.u : inside.clamp(strip.low));
    const Share high = Share::fromLogOdds(isOnEdge ? run.point.u : inside.clamp(strip.high));
    const auto pointsInward = [&](double gain) {
        return isOnEdge || ((!inside.contains(strip.low) || field.logOddsRate(low, gain) > 0) &&
                            (!inside.contains(strip.high) || field.logOddsRate(high, gain) < 0));
    };

    // u′ is monotone in the gain, so the least and the greatest speak for all between.
    const auto staysUnder = [&](const Range& gains) {
        if (!run.groups.empty())
            return isOnEdge || groupsStayWithin(field, run.groups, {low.logOdds, high.logOdds}, gains);
        return pointsInward(gains.low) && (gains.size() == 0 || pointsInward(gains.high));
    };

    const double gain = run.point.gain();
    if (!strip.contains(run.unread.low) || !strip.contains(run.unread.high) || !staysUnder({gain, gain}))
        return Hold::Undecided;

    const Range rates = run.point.hasNoGain() ? Range{0, 0} : field.rate.valuesBetween(low, high);
    const Range gains = gainsToCome(field.limits, run, rates);
    const bool isBounded = gains.high < gainCeiling;
    if ((!isBounded && !(rates.low * forever > boundedGrowth)) || !staysUnder(gains))
        return Hold::Undecided;

    return isBounded ? Hold::Held : Hold::Runaway;
}

} // namespace

Hold decideByStrip(const VectorField& field, const LoopState& run, const Range& band) {
    const Point& point = run.point;
    if (const auto alike = fieldOfAlikeGroups(field))
        return decideByStrip(*alike, {point, run.pending, run.unread}, band);

    // Mutation or committed people can keep x off the edges under any gain, and so off a root of ψ there.
    constexpr double slack = 0.01;
    const auto farthestUnder = [](const Revision& revision) {
        return slack - Share::of(revision.leastRestingShare()).logOdds;
    };
    const Range reachable{-farthestUnder(field.revision), farthestUnder(field.revision.mirrored())};
    const Range allowed = band.within(reachable.including(point.u));

    for (const double reach : {std::numeric_limits<double>::infinity(), 1e-2, 1e-4})
        if (const Hold hold = decideWithin(field, run, allowed.within({point.u - reach, point.u + reach}));
            hold != Hold::Undecided)
            return hold;

    return Hold::Undecided;
}

} // namespace gainplane
