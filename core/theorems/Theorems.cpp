#include "core/theorems/Theorems.h"

#include "core/theorems/GroupRules.h"
#include "core/theorems/TheoremCase.h"

namespace gainplane {

namespace {

using Topic = Condition::Topic;

/// The uncontrolled game goes to the target; what remains to ask is whether the controller gets in the way.
void judgeNeedlessControl(TheoremCase& facts) {
    if (followsLever(facts) && judgeNeutralPivot(facts))
        return;

    const Controller& controller = facts.model.controller;
    const RateShape& shape = facts.shape;
    const Lever& lever = facts.field.lever;
    const bool inert = lever.below.vanishes();
    const bool fades = shape.atZero < 0 && shape.atOne < 0 && shape.signInside() < 0;
    const bool consensus = facts.model.target == 0 || facts.model.target == 1;
    const bool helps = consensus && facts.lever.negativeInside();
    Controller off = controller;
    off.matrix = {MatrixKind::None};

    facts.require(Topic::Game, true, "the uncontrolled game goes to the target from every interior start");
    if (controller.isOff() || fades || (helps && facts.rateAtGoal() < 0)) {
        if (!controller.isOff())
            facts.require(Topic::Matrix, true,
                          fades ? "the gain only ever falls" : "the gain helps, and fades at the target");
        facts.conclude("Proposition 2", 0, controller.isOff() ? "No control is needed." : "The gain tends to 0.");
    } else if (helps && facts.advantage.atZero < 0 && startsAsPower(facts)) {
        // x falls at least exponentially, so the integral of ψ is finite.
        facts.require(Topic::Matrix, true, "the gain helps, and stops changing at the target");
        facts.conclude("Proposition 2", std::nullopt,
                       "The gain tends to a finite value that depends on the start.");
    } else {
        facts.require(Topic::Matrix, false,
                      inert ? "the gain has no effect, and is not known to fade"
                            : "the gain is not known to fade, and may get in the way",
                      {{"switch the controller off", off}});
        facts.verdict.remark = "No control is needed.";
    }
}

TheoremCase examine(const IdealLoop& loop) {
    const RateShape& shape = loop.shape;
    TheoremCase facts(loop);
    if (shape.undefinedAt)
        facts.require(Topic::Signs, false,
                      concat("φ must be defined on [0, 1], and is not at x = ", *shape.undefinedAt));
    else if (const std::string caveat = caveatOf(facts.field.rate); !caveat.empty())
        facts.require(Topic::Signs, false, caveat);
    else if (facts.verdict.problem == Problem::None)
        judgeNeedlessControl(facts);
    else if (facts.verdict.problem == Problem::SetPointRegulation)
        judgeSetPoint(facts);
    else
        judgeConsensus(facts);
    return facts;
}

/// None if the controller is not a valid one.
std::optional<IdealLoop> loopUnder(Model model, const Controller& controller) {
    model.controller = controller;
    const bool isValid = rowOf(Setting::P).validRange.contains(controller.p) &&
                         rowOf(Setting::Delta).validRange.contains(controller.delta);
    return isValid ? IdealLoop::of(model) : std::nullopt;
}

/// Another matrix or φ can bring in the condition at the far edge, which the old p may miss or only just meet.
Mend withAffordableRate(const Model& model, Mend mend) {
    const auto loop = loopUnder(model, mend.controller);
    const std::optional<double> p = loop ? examine(*loop).affordableP : std::nullopt;
    if (p && mend.controller.p < 0.75 * *p) {
        mend.controller.p = *p;
        mend.text += ", and raise p to " + settingNumber(*p);
    }
    return mend;
}

/// The smallest change that gives a guarantee. Failing that, the smallest that makes this condition hold.
std::optional<Mend> chooseMend(const Model& model, const std::vector<Mend>& ideas, Topic topic) {
    const auto stillFails = [topic](const Condition& condition) {
        return condition.topic == topic && !condition.holds;
    };
    std::optional<Mend> partial;

    for (const Mend& idea : ideas) {
        const Mend mend = withAffordableRate(model, idea);
        const auto loop = loopUnder(model, mend.controller);
        if (!loop)
            continue;

        const Verdict after = examine(*loop).verdict;
        if (after.guarantee == Guarantee::Guaranteed)
            return mend;
        if (!partial && after.guarantee != Guarantee::Impossible &&
            std::ranges::none_of(after.conditions, stillFails))
            partial = mend;
    }
    return partial;
}

} // namespace

Verdict verdictOf(const IdealLoop& loop) {
    TheoremCase facts = examine(loop);

    for (std::size_t i = 0; i < facts.verdict.conditions.size(); ++i) {
        Condition& condition = facts.verdict.conditions[i];
        condition.mend = chooseMend(loop.model, facts.ideas[i], condition.topic);
    }
    return facts.verdict;
}

std::optional<Verdict> verdictOfTheorems(const Model& model) {
    const auto loop = IdealLoop::of(model);
    return loop ? verdictOf(*loop) : verdictAmongGroups(model);
}

bool isGuaranteed(const Model& model) {
    const auto loop = IdealLoop::of(model);
    const Verdict verdict = loop ? examine(*loop).verdict : verdictAmongGroups(model).value_or(Verdict());
    return verdict.guarantee == Guarantee::Guaranteed;
}

} // namespace gainplane
