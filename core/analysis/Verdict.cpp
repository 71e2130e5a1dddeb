#include "core/analysis/Verdict.h"

#include "core/analysis/Case.h"
#include "core/model/Setting.h"

namespace gainplane {

namespace {

using Topic = Condition::Topic;

/// The uncontrolled game goes to the target; what remains to ask is whether the controller gets in the way.
void judgeNeedlessControl(Case& facts) {
    const Controller& controller = facts.model.controller;
    const RateShape& shape = facts.shape;
    const Lever& lever = facts.field.lever;
    const bool inert = lever.below.vanishes();
    const bool fades = shape.atZero < 0 && shape.atOne < 0 && shape.signInside() < 0;
    const bool consensus = facts.model.target == 0 || facts.model.target == 1;
    const bool helps = consensus && facts.lever.negativeInside() && facts.rateAtGoal() < 0;
    Controller off = controller;
    off.matrix = {MatrixKind::None};

    facts.require(Topic::Game, true, "the uncontrolled game goes to the target from every interior start");
    if (controller.isOff() || fades || helps) {
        if (!controller.isOff())
            facts.require(Topic::Matrix, true,
                          fades ? "the gain only ever falls" : "the gain helps, and fades at the target");
        facts.conclude("Proposition 2", 0, controller.isOff() ? "No control is needed." : "The gain tends to 0.");
    } else {
        facts.require(Topic::Matrix, false,
                      inert ? "the gain has no effect, and is not known to fade"
                            : "the gain is not known to fade, and may get in the way",
                      {{"switch the controller off", off}});
        facts.verdict.remark = "No control is needed.";
    }
}

Case examine(const Model& model, const RateShape& shape) {
    Case facts(model, shape);
    if (shape.undefinedAt)
        facts.require(Topic::Signs, false,
                      say("φ must be defined on [0, 1], and is not at x = ", *shape.undefinedAt));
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

bool mends(Model model, const Mend& mend, Topic topic) {
    model.controller = mend.controller;
    if (!limitsOf(Setting::P).contains(model.controller.p) ||
        !limitsOf(Setting::Delta).contains(model.controller.delta))
        return false;
    const Verdict after = examine(model, shapeOf(Rate(model))).verdict;
    const auto stillFails = [topic](const Condition& condition) {
        return condition.topic == topic && !condition.holds;
    };
    return after.guarantee != Guarantee::Impossible && std::ranges::none_of(after.conditions, stillFails);
}

} // namespace

std::string Verdict::headline() const {
    const std::string source = restsOnExtension() ? result + " (ours)" : result;
    switch (guarantee) {
    case Guarantee::Guaranteed: return "Guaranteed by " + source;
    case Guarantee::Impossible: return "Impossible by " + (result == "Reachability" ? "reachability" : source);
    case Guarantee::NotGuaranteed: break;
    }
    return result.empty() ? "Not guaranteed" : "Not guaranteed by " + source;
}

Problem problemOf(const Game& game, double target) {
    if (target > 0 && target < 1) {
        const bool restsThere =
            game.gameClass() == GameClass::AntiCoordination && game.advantage().snapped(target) == 0;
        return restsThere ? Problem::None : Problem::SetPointRegulation;
    }
    const Linear advantage = target == 1 ? game.advantage().mirrored() : game.advantage();
    if (advantage.negativeInside())
        return Problem::None;
    return advantage.atZero < 0 ? Problem::ConsensusReaching : Problem::ConsensusStabilization;
}

std::string explainProblem(const Game& game, double target) {
    switch (problemOf(game, target)) {
    case Problem::ConsensusReaching:
        return say("Consensus reaching: without control, only some starts go to x = ", target, ".");
    case Problem::ConsensusStabilization:
        if (game.advantage().vanishes())
            return say("Consensus stabilization: x = ", target,
                       " is neutral without control, as nobody has a reason to switch.");
        return say("Consensus stabilization: x = ", target, " is unstable without control.");
    case Problem::SetPointRegulation: return say("Set-point regulation: hold the share at x̄ = ", target, ".");
    case Problem::None: break;
    }
    return say("No problem to solve: the game goes to x = ", target, " by itself.");
}

Verdict verdictOf(const Model& model, const RateShape& shape) {
    Case facts = examine(model, shape);
    for (std::size_t i = 0; i < facts.verdict.conditions.size(); ++i) {
        Condition& condition = facts.verdict.conditions[i];
        const std::vector<Mend>& ideas = facts.ideas[i];
        const auto found =
            std::ranges::find_if(ideas, [&](const Mend& mend) { return mends(model, mend, condition.topic); });
        if (found != ideas.end())
            condition.mend = *found;
    }
    return facts.verdict;
}

bool isGuaranteed(const Model& model) {
    return examine(model, shapeOf(Rate(model))).verdict.guarantee == Guarantee::Guaranteed;
}

} // namespace gainplane
