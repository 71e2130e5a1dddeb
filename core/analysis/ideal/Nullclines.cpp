#include "core/analysis/ideal/Nullclines.h"

#include "core/support/Numerics.h"

namespace gainplane {

namespace {

double logMagnitude(const Linear& function, const Share& share) {
    if (function.atZero == 0)
        return std::log(std::abs(function.atOne)) + share.logX();
    if (function.atOne == 0)
        return std::log(std::abs(function.atZero)) + share.mirrored().logX();
    return std::log(std::abs(function(share)));
}

void addSide(Nullclines& result, const Linear& advantage, const Linear& lever, const Range& side) {
    std::vector<double> cuts{side.low, side.high};
    for (const Linear& function : {advantage, lever}) {
        if (!function.changesSign() || !side.contains(function.zero()))
            continue;

        const double x = function.zero();
        if (advantage.snapped(x) != 0 || lever.snapped(x) != 0)
            cuts.push_back(x);
        else if (result.shareVerticals.empty())
            result.shareVerticals.push_back(x);
    }

    std::ranges::sort(cuts);
    for (std::size_t i = 1; i < cuts.size(); ++i) {
        const Range span{cuts[i - 1], cuts[i]};
        const double probe = span.at(0.381966); // off centre, where a shared zero of D and W tends to lie
        if (span.size() > 0 && sign(advantage(probe)) * sign(lever(probe)) < 0)
            result.shareBranches.push_back({span, advantage, lever});
    }
}

} // namespace

double NullclineBranch::logGainAt(const Share& share) const {
    const double cross = advantage.atZero * lever.atOne - advantage.atOne * lever.atZero;
    constexpr double rounding = 1e-13;
    if (std::abs(cross) <= rounding * std::abs(advantage.atZero * lever.atOne)) // D is a multiple of W
        return std::log((std::abs(advantage.atZero) + std::abs(advantage.atOne)) /
                        (std::abs(lever.atZero) + std::abs(lever.atOne)));
    return logMagnitude(advantage, share) - logMagnitude(lever, share);
}

Nullclines nullclinesOf(const IdealLoop& loop) {
    const auto& [model, field, shape] = loop;
    Nullclines result;
    if (model.controller.isOff())
        return result;

    const Lever& lever = field.lever;
    const double boundary = lever.switches ? lever.boundary.x : 1;
    addSide(result, field.advantage, lever.below, {0, boundary});
    if (lever.switches)
        addSide(result, field.advantage, lever.above, {boundary, 1});

    for (const RateRoot& root : shape.roots)
        result.gainVerticals.push_back(root.x);
    return result;
}

} // namespace gainplane
