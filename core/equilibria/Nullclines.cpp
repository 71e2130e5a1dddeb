#include "core/equilibria/Nullclines.h"

#include "core/equilibria/RestingShares.h"
#include "core/support/Lists.h"
#include "core/support/Numerics.h"
#include "core/support/Tolerances.h"

#include <limits>

namespace gainplane {

namespace {

double logMagnitude(const Linear& function, const Share& share) {
    if (function.atZero == 0)
        return std::log(std::abs(function.atOne)) + share.logX();
    if (function.atOne == 0)
        return std::log(std::abs(function.atZero)) + share.mirrored().logX();
    return std::log(std::abs(function(share)));
}

void addSide(Nullclines& result, const VectorField& field, const Linear& lever, const Range& side) {
    const auto excessAt = [&field](double x) { return excessAdvantage(field, Share::of(x)); };
    std::vector<double> crossings = transformed(restingShares(field), &Share::x);
    if (lever.changesSign())
        crossings.push_back(lever.zero());

    std::vector<double> cuts{side.low, side.high};
    for (const double x : crossings) {
        if (!side.contains(x))
            continue;
        if (!lever.vanishes() && (!lever.changesSign() || excessAt(x) != 0 || lever.snapped(x) != 0))
            cuts.push_back(x);
        else if (result.shareVerticals.empty() || lever.vanishes())
            result.shareVerticals.push_back(x);
    }

    for (const Range& span : spansBetween(cuts))
        if (const double probe = span.at(offCentre);
            span.size() > 0 && sign(excessAt(probe)) * sign(lever(probe)) < 0)
            result.shareBranches.push_back({span, field.advantage, lever, field.revision});
}

void addExtreme(Nullclines& result, const VectorField& field, double x, bool isUpper) {
    const bool isInvariant = field.revision.keepsEdge(isUpper);
    if (!isInvariant && !restsAtTiesOrExtremes(field.revision))
        return;

    // This is the sign of the Δ that presses x against the extreme.
    const double outward = isUpper ? 1 : -1;
    const double base = outward * field.advantage.snapped(x);
    const double perGain = outward * field.lever(Share::of(x));

    Range gains{0, gainCeiling};
    if (!isInvariant && perGain > 0)
        gains.low = std::max(-base / perGain, 0.0);
    else if (!isInvariant && (perGain < 0 || base < 0))
        gains.high = base > 0 ? std::min(-base / perGain, gainCeiling) : 0;

    if (gains.size() > 0)
        result.extremes.push_back({x, gains, isUpper});
}

} // namespace

double NullclineBranch::logGainAt(const Share& share) const {
    if (!restsAtTiesOrExtremes(revision)) {
        const double shortfall = revision.restingAdvantage(share) - advantage(share);
        // A root within rounding of an edge did not end the span. Beyond that root the gain is taken as 0.
        if (!lever.changesSign() && sign(shortfall) != sign(lever(0.5)))
            return -std::numeric_limits<double>::infinity();

        return std::log(std::abs(shortfall)) - logMagnitude(lever, share);
    }

    if (advantage.isMultipleOf(lever, derivedRounding))
        return std::log((std::abs(advantage.atZero) + std::abs(advantage.atOne)) /
                        (std::abs(lever.atZero) + std::abs(lever.atOne)));
    return logMagnitude(advantage, share) - logMagnitude(lever, share);
}

Nullclines nullclinesOf(const PlanarLoop& loop) {
    const auto& [model, field, shape] = loop;
    Nullclines result;
    if (model.controller.isOff())
        return result;

    const Lever& lever = field.lever;
    const Range range{field.revision.leastRestingShare(), 1 - field.revision.mirrored().leastRestingShare()};
    const double boundary = range.clamp(lever.switches ? lever.boundary.x : 1);
    addSide(result, field, lever.below, {range.low, boundary});
    if (lever.switches)
        addSide(result, field, lever.above, {boundary, range.high});

    addExtreme(result, field, range.low, false);
    addExtreme(result, field, range.high, true);

    for (const RateRoot& root : shape.roots)
        if (field.revision.shares().contains(root.x))
            result.gainVerticals.push_back(root.x);
    return result;
}

} // namespace gainplane
