#include "core/theorems/GroupRules.h"

#include "core/support/Numerics.h"
#include "core/theorems/TheoremCase.h"

namespace gainplane {

namespace {

/// `root` is where ψ turns positive, seen from the target. Returns how far from the target every group prefers it.
double requireEveryGroupToFollow(TheoremCase& facts, std::span<const Group> groups, double root) {
    std::vector<std::string> unreached;
    std::vector<std::string> unwilling;
    double willingUpTo = 1;
    for (std::size_t i = 0; i < groups.size(); ++i) {
        const Linear own = groups[i].game.value_or(facts.model.game).advantage();
        const Linear advantage = facts.mirrored ? own.mirrored() : own;
        const double basin = advantage.changesSign() ? advantage.zero() : 1;
        willingUpTo = std::min(willingUpTo, advantage.atZero < 0 ? basin : 0);

        if (groups[i].reach == 0)
            unreached.push_back(inQuotes(nameOfGroup(groups, i)));
        if (advantage.atZero >= 0 || !exceeds(basin, root))
            unwilling.push_back(inQuotes(nameOfGroup(groups, i)));
    }

    facts.require(Condition::Topic::Matrix, unreached.empty(),
                  unreached.empty()
                      ? "the incentive reaches every group"
                      : "the incentive must reach every group, and misses " + joined(unreached, " and "));
    facts.require(Condition::Topic::Threshold, unwilling.empty(),
                  concat("from the target to that point, x = ", facts.oriented(root), ", every group ",
                         unwilling.empty() ? "prefers " : "must prefer ", facts.favouredAction(),
                         " without the incentive",
                         unwilling.empty() ? "" : ", unlike " + joined(unwilling, " and ")));
    return willingUpTo;
}

/// The verdict, with ideas for its mends that have yet to be tried.
struct GroupFindings {
    Verdict verdict;
    std::vector<std::vector<Mend>> ideas;
};

std::optional<GroupFindings> examineGroups(const Model& model) {
    const std::vector<Group>& groups = model.population.groups;
    const bool isCovered =
        !groups.empty() && (model.target == 0 || model.target == 1) && idealGroupCoverage.covers(model);
    const auto loop = isCovered ? IdealLoop::of(idealOf(model)) : std::nullopt;
    if (!loop || loop->shape.undefinedAt || !caveatOf(loop->field.rate).empty())
        return std::nullopt;

    TheoremCase facts(*loop);
    if (!facts.isInnovation())
        return std::nullopt;

    const auto needsNoHelp = [&model](const Group& group) {
        return problemOf(group.game.value_or(model.game), model.target) == Problem::None;
    };
    facts.verdict.problem = std::ranges::all_of(groups, needsNoHelp) ? Problem::None : Problem::ConsensusReaching;
    facts.require(Condition::Topic::Matrix, true, "the matrix rewards innovation for " + facts.favouredAction());
    if (const std::optional<double> root = facts.requireToRiseThroughOneRoot()) {
        const double delta = roundToDigits(0.8 * requireEveryGroupToFollow(facts, groups, *root), 2);
        if (delta > 0 && !facts.verdict.conditions.back().holds)
            facts.ideas.back() = {facts.changing(&Controller::delta, delta, concat("lower δ to ", delta))};
    }

    facts.conclude("Extension D", 0, "The gain tends to 0.");
    return GroupFindings{facts.verdict, facts.ideas};
}

} // namespace

std::optional<Verdict> verdictAmongGroups(const Model& model) {
    std::optional<GroupFindings> findings = examineGroups(model);
    if (!findings)
        return std::nullopt;

    const auto guarantees = [&model](const Mend& mend) {
        Model mended = model;
        mended.controller = mend.controller;
        const std::optional<GroupFindings> after = examineGroups(mended);
        return after && after->verdict.guarantee == Guarantee::Guaranteed;
    };
    for (std::size_t i = 0; i < findings->ideas.size(); ++i)
        if (const auto mend = std::ranges::find_if(findings->ideas[i], guarantees);
            mend != findings->ideas[i].end())
            findings->verdict.conditions[i].mend = *mend;
    return findings->verdict;
}

std::optional<Verdict> verdictOnCommitted(const Model& model) {
    const Population& population = model.population;
    const bool isBelow = model.target < population.committed1;
    const double committed = isBelow ? population.committed1 : population.committed2;
    const double room = isBelow ? model.target : 1 - model.target;

    // Among agents a share can round to fewer of them.
    const Agent agents = population.agents();
    const double counted = agents > 0 ? countOfShare(committed, agents) / static_cast<double>(agents) : committed;
    if (!(std::min(committed, counted) > room + (room > 0 ? termRounding : 0)))
        return std::nullopt;

    const std::string reason =
        concat(prettyNumber(100 * committed, 4), " % are committed to action ", isBelow ? 1 : 2);
    return Verdict{.problem = problemOf(model.game, model.target),
                   .guarantee = Guarantee::Impossible,
                   .result = "Reachability",
                   .conditions = {{.topic = Condition::Topic::Population,
                                   .text = concat(reason, ", so x stays at or ", isBelow ? "above " : "below ",
                                                  isBelow ? committed : 1 - committed)}}};
}

} // namespace gainplane
