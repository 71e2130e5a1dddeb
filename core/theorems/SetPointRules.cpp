// Theorems 4 and 5, the extensions and reachability, for a target strictly between 0 and 1.

#include "core/theorems/TheoremCase.h"

#include "core/support/Numerics.h"
#include "core/support/Tolerances.h"

namespace gainplane {

namespace {

using Topic = Condition::Topic;

constexpr const char* closedOrbits = "With k = 0 the orbits are closed: x circles the target for ever.";

bool crossesAtTarget(const TheoremCase& facts) {
    return facts.risesThroughOneRoot() && facts.loop.isTarget(facts.shape.roots.front().x);
}

bool isProportional(const TheoremCase& facts) {
    const double slope = facts.shape.atOne - facts.shape.atZero;

    // Between these samples only a feature could hide. Their count is prime, so that they fall on no period of φ.
    constexpr int cells = 61;
    if (!facts.field.rate.features().isEmpty())
        return false;

    return std::ranges::none_of(evenFractions(cells), [&](double x) {
        return std::abs(facts.field.rate(x) - slope * (x - facts.model.target)) > sumRounding * std::abs(slope);
    });
}

void requireSigns(TheoremCase& facts) {
    const bool holds = crossesAtTarget(facts);
    const std::string error = facts.either("x − x̄", "x̄ − x");
    std::string text =
        concat(facts.rateName(), holds ? " has" : " must have", " the sign of ", error, " on all of [0, 1]");
    if (facts.shape.roots.size() > 1)
        text += concat(", but has ", facts.shape.roots.size(), " roots");
    else if (!holds && facts.risesThroughOneRoot())
        text += concat(", but changes sign at ", facts.shape.roots.front().x);
    facts.require(Topic::Signs, holds, text, facts.rateMends());
}

/// Applies Theorem 4 or 5, if the case is theirs.
bool appliesPaper(TheoremCase& facts, double gain, const std::string& remark) {
    const GameClass gameClass = facts.model.game.gameClass();
    const bool covered = gameClass == GameClass::DominantStrategy || gameClass == GameClass::AntiCoordination;
    if (!covered || !facts.isInnovation() || !crossesAtTarget(facts) || !isProportional(facts))
        return false;

    const auto mixed = facts.model.game.mixedEquilibrium();
    facts.require(
        Topic::Game, true,
        mixed ? concat("x̄ = ", facts.model.target, " lies ", facts.either("below", "above"), " x* = ", *mixed)
              : concat(facts.either("action 1", "action 2"), " is dominant"));
    facts.require(Topic::Matrix, true, concat("the matrix rewards innovation for ", facts.favouredAction()));
    facts.require(Topic::Signs, true,
                  concat(facts.rateName(), " = ", std::abs(facts.shape.atOne - facts.shape.atZero),
                         facts.either("(x − x̄)", "(x̄ − x)"), " is proportional to the error"));
    facts.conclude(mixed ? "Theorem 5" : "Theorem 4", gain, remark);
    return true;
}

} // namespace

void judgeSetPoint(TheoremCase& facts) {
    if (judgeNeutralPivot(facts))
        return;

    const double target = facts.model.target;
    const double push = facts.advantage.snapped(facts.oriented(target));
    const double lever = facts.lever.snapped(facts.oriented(target));
    const double gain = push == 0 ? 0 : -push / lever;
    if (facts.lever.vanishes() || (push != 0 && (lever == 0 || gain < 0))) {
        facts.require(Topic::Matrix, false,
                      lever == 0 ? "the gain must act at the target, and has no effect there"
                                 : concat("the gain that balances the game at x̄, ḡ = ", gain, ", must be positive"),
                      facts.matrixMends());
        return facts.ruleOutAsUnreachable();
    }

    double damping = facts.advantage.slope() + gain * facts.lever.slope();
    if (std::abs(damping) <= sumRounding * std::abs(facts.advantage.slope()))
        damping = 0;
    const bool atSwitch = facts.field.lever.switchesAt(target);
    const std::string dampingText =
        concat("the slope k = D′ + ḡW′ = ", damping, damping < 0 ? " is" : " must be", " negative");

    if (damping > 0 && lever != 0 && !atSwitch) {
        facts.require(Topic::Matrix, false, dampingText, facts.matrixMends());
        return facts.ruleOut(
            "Extension B",
            "No φ helps with this matrix: whatever the gain does, the balance at the target repels." +
                facts.otherMatrices());
    }

    const std::string remark = concat("The gain tends to ḡ = ", gain, ".");
    const std::string gainText =
        concat("the balancing gain ḡ = ", gain, gain > 0 ? " is" : " must be", " positive");
    const int rising = facts.mirrored ? -1 : 1;
    facts.verdict.demands.signs = {{{0, target}, -rising}, {{target, 1}, rising}};
    if (gain > 0 && damping < 0 && appliesPaper(facts, gain, remark))
        return;

    const bool pivots = !facts.field.lever.switches && facts.lever.changesSign();
    if (pivots || (followsLever(facts) && !crossesAtTarget(facts))) {
        facts.require(Topic::Game, gain > 0, gainText, facts.matrixMends());
        facts.require(Topic::Matrix, damping < 0, dampingText, facts.matrixMends());
        requireToFollowLever(facts);
        facts.conclude("Extension C", gain, remark);
        if (damping == 0 && gain > 0 && followsLever(facts))
            facts.verdict.remark = closedOrbits;
        return;
    }

    const bool oneSided = !facts.field.lever.switches && facts.lever.negativeInside();
    facts.require(Topic::Matrix, oneSided,
                  oneSided ? concat("the matrix favours ", facts.favouredAction(), " throughout")
                           : "the matrix must be fixed, and favour one action throughout",
                  facts.matrixMends());
    facts.require(Topic::Game, gain > 0, gainText);

    if (!atSwitch)
        facts.require(Topic::Matrix, damping < 0, dampingText, facts.matrixMends());
    requireSigns(facts);
    facts.conclude("Extension A", gain, remark);
    if (damping == 0 && gain > 0 && oneSided && crossesAtTarget(facts))
        facts.verdict.remark = closedOrbits;
}

} // namespace gainplane
