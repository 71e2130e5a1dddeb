// What Extension C asks of ψ, and its case of a pivot on the mixed equilibrium.
#include "core/theorems/TheoremCase.h"

#include "core/support/Lists.h"
#include "core/support/Numerics.h"
#include "core/support/Text.h"
#include "core/support/Tolerances.h"

#include <algorithm>
#include <cmath>

namespace gainplane {

namespace {

/// A double root of a formula can be located only to about the square root of the rounding error.
constexpr double sameDoubleRoot = 1e-7;

/// The sign of −W·(x − x̄) between the points at which that vanishes.
std::vector<Demands::Sign> signsWanted(const Linear& lever, double target) {
    std::vector<double> cuts{0, target, 1};
    if (lever.changesSign() && lever.snapped(target) != 0)
        cuts.push_back(lever.zero());
    return transformed(spansBetween(cuts), [&](const Range& span) {
        return Demands::Sign{span, -sign(lever(span.middle())) * sign(span.middle() - target)};
    });
}

/// Whether r = −ψ/W keeps its sign on an edge. Where W vanishes there, ψ must not vanish any faster.
bool keepsSignOnEdge(const TheoremCase& facts, bool upper, int wanted) {
    const Linear& lever = facts.field.lever.below;
    if ((upper ? lever.atOne : lever.atZero) != 0)
        return sign(upper ? facts.shape.atOne : facts.shape.atZero) == wanted;

    const auto ratioAt = [&](double distance) {
        const Share share = Share::fromEdge(distance, upper);
        return std::abs(facts.field.rate(share) / lever(share));
    };
    return ratioAt(1e-12) >= 0.9 * ratioAt(1e-8);
}

/// r is continuous and not 0 at the pivot only if ψ crosses 0 there with a slope. At the target r is 0, so if
/// the two coincide the slope must be 0.
bool isRightRoot(const TheoremCase& facts, const RateRoot& root, double place) {
    const bool isTarget = place == facts.model.target;
    const bool isPivot = !isTarget || facts.field.lever.below.snapped(place) == 0;
    const bool isDouble = isTarget && isPivot;
    if (std::abs(root.x - place) > (isDouble ? sameDoubleRoot : sumRounding))
        return false;

    return !isPivot || (root.hasSlope && (root.slope == 0) == isDouble);
}

} // namespace

bool followsLever(const TheoremCase& facts) {
    const RateShape& shape = facts.shape;
    const std::vector<Demands::Sign> signs = signsWanted(facts.field.lever.below, facts.model.target);
    const bool jumps = std::ranges::any_of(facts.field.rate.features().breaks, &Features::Break::jumps);
    if (facts.field.lever.switches || jumps || !shape.zeroSpans.empty() || shape.roots.size() + 1 != signs.size())
        return false;

    for (std::size_t i = 0; i < shape.roots.size(); ++i) {
        const RateRoot& root = shape.roots[i];
        if (root.signBefore != signs[i].sign || root.signAfter != signs[i + 1].sign ||
            !isRightRoot(facts, root, signs[i].span.high))
            return false;
    }

    return keepsSignOnEdge(facts, false, signs.front().sign) && keepsSignOnEdge(facts, true, signs.back().sign);
}

void requireToFollowLever(TheoremCase& facts) {
    const Linear& lever = facts.field.lever.below;
    const bool holds = followsLever(facts);
    const std::string product = concat(lever.slope() > 0 ? "−" : "", "(x − ", lever.zero(), ")(x − x̄)");

    facts.require(
        Condition::Topic::Signs, holds,
        concat(facts.rateName(), holds ? " is " : " must be ", product, " times something positive, with no jump"),
        facts.rateMends());
    facts.verdict.demands.signs = signsWanted(lever, facts.model.target);
}

/// If D and W both vanish at x̄, every ḡ > 0 balances the game there. If W′ < 0, a large ḡ makes k = D′ + ḡ·W′ < 0.
bool judgeNeutralPivot(TheoremCase& facts) {
    const Lever& lever = facts.field.lever;
    const double target = facts.model.target;
    if (lever.switches || !lever.below.changesSign() || lever.below.snapped(target) != 0 ||
        facts.field.advantage.snapped(target) != 0)
        return false;

    const bool restores = lever.below.slope() < 0;
    facts.require(Condition::Topic::Game, true,
                  "both actions earn the same at the target, and the pivot lies there");
    facts.require(
        Condition::Topic::Matrix, restores,
        concat("the matrix ", restores ? "pays" : "must pay", " action 1 below the pivot and action 2 above it"),
        facts.matrixMends());
    requireToFollowLever(facts);

    facts.conclude("Extension C", std::nullopt, "The gain rises to a finite value that depends on the start.");
    return true;
}

} // namespace gainplane
