// Theorems 1 to 3, Proposition 3 and reachability, for a target of 0 or 1.

#include "core/support/Numerics.h"
#include "core/theorems/TheoremCase.h"
#include "core/theorems/UsualController.h"

namespace gainplane {

namespace {

using Topic = Condition::Topic;

void demandSign(TheoremCase& facts, const Range& span, int sign) {
    facts.verdict.demands.signs.push_back({facts.mirrored ? Range{1 - span.high, 1 - span.low} : span, sign});
}

/// The condition ψ(1) > a − c of Theorems 1 and 3. Under conformity the incentive is proportional to g·(1 − x), and
/// near x = 1 the share 1 − x falls at the rate a − c, so the gain must grow faster than that.
void requireFarEdge(TheoremCase& facts) {
    const Controller& controller = facts.model.controller;
    const double bound = facts.advantage.atOne;
    const double perUnitOfP = (facts.rateAtFarEdge() + controller.decay) / controller.p;
    std::vector<Mend> mends;
    if (perUnitOfP > 0 && controller.uses().p) {
        const double leastP = (bound + controller.decay) / perUnitOfP;
        facts.affordableP = std::min(roundUpNicely(affordableRateRatio * leastP), largestParameter);
        mends.push_back(
            facts.changing(&Controller::p, *facts.affordableP, "raise p to " + settingNumber(*facts.affordableP)));
        if (!facts.shape.numeric)
            facts.verdict.leastP = leastP;
    }

    const bool holds = exceeds(facts.rateAtFarEdge(), bound);
    facts.require(Topic::FarEdge, holds,
                  concat(facts.rateName(), facts.either("(1) = ", "(0) = "), facts.rateAtFarEdge(),
                         holds ? " exceeds " : " must exceed ", facts.either("a − c = ", "d − b = "), bound),
                  facts.rateMends(mends));
    facts.verdict.demands.floor = {facts.oriented(1), bound};
}

void requireThresholdInBasin(TheoremCase& facts, double root, double mixed) {
    const double delta = roundToDigits(0.8 * mixed, 2);
    const bool holds = exceeds(mixed, root);
    facts.require(Topic::Threshold, holds,
                  concat("that point, x = ", facts.oriented(root), holds ? ", lies " : ", must lie ",
                         facts.either("below", "above"), " x* = ", facts.oriented(mixed)),
                  facts.rateMends({facts.changing(&Controller::delta, delta, concat("lower δ to ", delta))}));
}

void judgeReaching(TheoremCase& facts) {
    const double mixed = facts.advantage.zero();
    const std::optional<double> found = facts.requireToRiseThroughOneRoot();
    const double root = found.value_or(0.8 * mixed);

    if (found)
        requireThresholdInBasin(facts, root, mixed);
    demandSign(facts, {0, std::min(root, mixed)}, -1);
    demandSign(facts, {std::min(root, mixed), 1}, 1);
    if (facts.isConformity())
        requireFarEdge(facts);
    facts.conclude(facts.isConformity() ? "Theorem 1" : "Theorem 2", 0, "The gain tends to 0.");
}

void judgeStabilization(TheoremCase& facts) {
    const bool positive = facts.shape.signInside() > 0 && facts.rateAtFarEdge() > 0;
    facts.require(
        Topic::Signs, positive,
        concat(facts.rateName(), positive ? " is" : " must be", " positive on ", facts.either("(0, 1]", "[0, 1)")),
        facts.rateMends());
    const bool power = startsAsPower(facts);
    facts.require(Topic::Onset, power,
                  concat(facts.rateName(), power ? " vanishes" : " must vanish", " at ",
                         facts.either("0 like a power of x", "1 like a power of 1 − x"),
                         facts.rateAtGoal() != 0 ? concat(", but is ", facts.rateAtGoal(), " there") : ""),
                  facts.rateMends());
    demandSign(facts, {0, 1}, 1);
    if (facts.advantage.atOne > 0)
        requireFarEdge(facts);
    facts.conclude("Theorem 3", std::nullopt, "The gain tends to a finite value that depends on the start.");
}

/// Rules the case out if the matrix cannot do the job with any φ.
bool isOutOfReach(TheoremCase& facts) {
    const bool unstable = facts.advantage.atZero > 0;
    const bool neverPushes = facts.lever.atZero >= 0 && facts.lever.atOne >= 0;
    if (neverPushes || (unstable && facts.lever.atZero > 0)) {
        facts.require(
            Topic::Matrix, false,
            concat("the matrix must favour ", facts.favouredAction(), neverPushes ? "" : " at the target"),
            facts.matrixMends());
        facts.ruleOutAsUnreachable();
    } else if (unstable && facts.isInnovation()) {
        facts.require(Topic::Matrix, false,
                      "the matrix must reward conformity: innovation has no grip at the target",
                      facts.matrixMends());
        facts.ruleOut("Proposition 3", "No φ helps with this matrix. x may creep toward the target, but only as "
                                       "the gain grows without bound.");
    }
    return facts.verdict.guarantee == Guarantee::Impossible;
}

} // namespace

bool startsAsPower(const TheoremCase& facts) {
    if (facts.rateAtGoal() != 0 || !facts.shape.numeric)
        return facts.rateAtGoal() == 0 && facts.shape.signInside() > 0;

    const auto rateAt = [&facts](double x) { return facts.field.rate(Share::fromEdge(x, facts.mirrored)); };
    /// A geometric sequence of distances from the target.
    struct Ladder {
        double top;
        double ratio;
        double allowedShareOfDrift; ///< The largest ratio of the last change in h to the change before it.
    };

    const auto settlesOn = [&rateAt](const Ladder& ladder) {
        std::array<double, 3> exponents{};
        double x = ladder.top;
        for (double& exponent : exponents) {
            exponent = std::log(rateAt(x * ladder.ratio) / rateAt(x)) / std::log(ladder.ratio);
            x *= ladder.ratio;
        }

        constexpr double settled = 1e-4; // relative to the exponent
        const double allowed =
            ladder.allowedShareOfDrift * std::abs(exponents[1] - exponents[0]) + settled * exponents[2];
        return std::isfinite(exponents[2]) && exponents[2] > 0 && std::abs(exponents[2] - exponents[1]) <= allowed;
    };

    // The steep ladder serves slow convergence, and the gentle one high powers, which underflow.
    return settlesOn({1e-3, 0.1, 0.5}) || settlesOn({1e-2, 0.5, 0});
}

void judgeConsensus(TheoremCase& facts) {
    if (isOutOfReach(facts))
        return;
    if (facts.model.game.gameClass() == GameClass::Degenerate) {
        facts.require(Topic::Game, false, "the theorems need a ≠ c and b ≠ d");
        return facts.conclude();
    }

    const bool reaching = facts.verdict.problem == Problem::ConsensusReaching;
    if (facts.isConformity() || (reaching && facts.isInnovation())) {
        facts.require(Topic::Matrix, true,
                      concat("the matrix rewards ", facts.isConformity() ? "conformity" : "innovation", " for ",
                             facts.favouredAction()));
        if (reaching)
            judgeReaching(facts);
        else
            judgeStabilization(facts);
    } else {
        facts.require(Topic::Matrix, false, "the theorems cover only a gain on one fixed entry",
                      facts.matrixMends());
        facts.conclude();
    }
}

} // namespace gainplane
