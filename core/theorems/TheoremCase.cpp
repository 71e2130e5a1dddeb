#include "core/theorems/TheoremCase.h"

#include "core/support/Tolerances.h"
#include "core/theorems/Pivot.h"
#include "core/theorems/UsualController.h"

namespace gainplane {

TheoremCase::TheoremCase(const IdealLoop& examined)
    : loop(examined), mirrored(model.target == 1), advantage(field.advantage),
      lever(field.lever.near(Share::of(model.target))) {
    verdict.problem = problemOf(model.game, model.target);
    if (model.target > 0 && model.target < 1)
        mirrored = lever(model.target) > 0;
    if (mirrored) {
        advantage = advantage.mirrored();
        lever = lever.mirrored();
    }
    verdict.checkedNumerically = shape.numeric;
}

bool TheoremCase::risesThroughOneRoot() const {
    return shape.roots.size() == 1 && shape.zeroSpans.empty() && rateAtGoal() < 0 && rateAtFarEdge() > 0;
}

std::optional<double> TheoremCase::requireToRiseThroughOneRoot() {
    const bool rises = risesThroughOneRoot();
    require(Condition::Topic::Signs, rises,
            concat(rateName(), rises ? " is" : " must be", " negative ", either("below", "above"),
                   " one point and positive ", either("above", "below"), " it"),
            rateMends());
    return rises ? std::optional(oriented(shape.roots.front().x)) : std::nullopt;
}

void TheoremCase::require(Condition::Topic topic, bool holds, std::string text, std::vector<Mend> mends) {
    verdict.conditions.push_back({.topic = topic, .text = std::move(text), .holds = holds});
    ideas.push_back(holds ? std::vector<Mend>() : std::move(mends));
}

void TheoremCase::conclude(std::string result, std::optional<double> limitGain, std::string remark) {
    verdict.result = std::move(result);
    if (std::ranges::all_of(verdict.conditions, &Condition::holds)) {
        verdict.guarantee = Guarantee::Guaranteed;
        verdict.limitGain = limitGain;
        verdict.remark = std::move(remark);
    } else if (verdict.problem != Problem::ConsensusReaching && field.rate(model.target) < 0) {
        verdict.remark = "At the target the gain dies out, and by Lemma 2 such a gain cannot hold it.";
    } else {
        verdict.remark = "The conditions are sufficient, not necessary: some starts may still get there.";
    }
}

void TheoremCase::ruleOut(std::string result, std::string remark) {
    verdict.guarantee = Guarantee::Impossible;
    verdict.result = std::move(result);
    verdict.remark = std::move(remark);
    verdict.checkedNumerically = false;
}

std::string TheoremCase::otherMatrices() const {
    if (verdict.problem != Problem::SetPointRegulation)
        return {};

    return model.controller.matrix.hasPivot()
               ? " Another pivot can hold it (Extension C, ours)."
               : " Another matrix can: G2+G3 holds any set point (Extension C, ours).";
}

void TheoremCase::ruleOutAsUnreachable() {
    if (!model.controller.isOff())
        return ruleOut("Reachability",
                       "No φ helps with this matrix, because it cannot push toward the target." + otherMatrices());

    verdict.conditions.back().text = "it takes a controller, and there is none";
    ruleOut("Reachability", "Left alone, the game does not bring every start to the target.");
}

std::vector<Mend> TheoremCase::matrixMends() const {
    const Controller& present = model.controller;
    const auto usual = usualController(loop);
    const Controller pivoting = withWorkingPivot(model);
    std::vector<Mend> mends;

    if (present.matrix.hasPivot() && workingPivots(model.game, model.target))
        mends.push_back(
            changing(&Controller::pivot, pivoting.pivot, "move the pivot to " + exactNumber(pivoting.pivot)));

    // G2+G3 is of no use without its own pivot and family, so it never comes alone.
    if (usual && !present.isOff() && !usual->matrix.hasPivot())
        mends.push_back(changing(&Controller::matrix, usual->matrix, "use the matrix " + usual->matrix.text()));

    if (usual)
        mends.push_back({"use " + describeExactly(*usual), *usual});
    else if (verdict.problem == Problem::SetPointRegulation)
        mends.push_back({"use " + describeExactly(pivoting), pivoting});

    return mends;
}

std::vector<Mend> TheoremCase::rateMends(std::vector<Mend> mends) const {
    const auto usual = usualController(loop);
    if (model.controller.decay > 0)
        mends.push_back(changing(&Controller::decay, 0.0, "set the decay to 0"));
    if (usual && model.controller.p == 0)
        mends.push_back(changing(&Controller::p, usual->p, "raise p to " + settingNumber(usual->p)));

    if (const Linear& side = field.lever.below; side.changesSign()) {
        mends.push_back(changing(&Controller::phi, std::string("pivoted"), "use the pivoted family"));
        if (!model.controller.matrix.hasPivot()) {
            mends.back().controller.pivot = side.zero();
            mends.back().text += ", with w = " + exactNumber(side.zero());
        }
    }

    if (usual) {
        mends.push_back(changing(&Controller::phi, usual->phi, concat("use the ", usual->phi, " family")));
        mends.push_back({"use " + describeExactly(*usual), *usual});
    }
    return mends;
}

bool exceeds(double value, double bound) {
    return value - bound > derivedRounding * std::abs(bound);
}

} // namespace gainplane
