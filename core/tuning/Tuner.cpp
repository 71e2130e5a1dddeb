#include "core/tuning/Tuner.h"

#include "core/support/Lists.h"
#include "core/tuning/Advice.h"
#include "core/tuning/RandomTuner.h"
#include "core/tuning/RobustTuner.h"
#include "core/tuning/ScanningTuner.h"

namespace gainplane {

namespace {

/// Fixed at their present values, so that the search neither varies them nor reports them as on an edge.
SweepPlan withIdleAxesFixed(SweepPlan plan) {
    const Model last = plan.lastModel();
    for (SweepAxis& axis : plan.axes) {
        if (rowOf(axis.setting).isInUse(last))
            continue;

        const double value = axis.range.clamp(valueOf(axis.setting, plan.model, plan.start));
        axis = {axis.setting, {value, value}, axis.count};
    }
    return plan;
}

Tuning searchAxes(const SweepPlan& plan, const Goal& goal, const Work& work) {
    if (plan.hasCases())
        return tuneOverCases(plan, goal, work);
    return plan.lastModel().isRandom() ? tuneRandomModel(plan, goal, work)
                                       : tuneDeterministicModel(plan, goal, work);
}

/// The ranges can leave out the setting that the user already has, and that may be better than all within them.
void compareWithPresent(Tuning& tuning, const Search& search, const std::vector<Measure>& measures) {
    const SweepPlan& plan = search.plan;
    const auto presentValue = [&plan](const SweepAxis& axis) {
        return valueOf(axis.setting, plan.model, plan.start);
    };
    const auto isOutside = [&](const SweepAxis& axis) {
        return axis.range.size() > 0 && !axis.range.contains(presentValue(axis));
    };

    // Only a controller's own numbers compete. Another game or start is another question, and chance blurs the
    // answer.
    const auto isOfController = [](const SweepAxis& axis) {
        return rowOf(axis.setting).section() == Section::Controller;
    };
    if (!tuning.best || plan.lastModel().isRandom() || !std::ranges::all_of(plan.axes, isOfController) ||
        std::ranges::none_of(plan.axes, isOutside))
        return;

    const Score present = search.score(findWorst(plan.model, plan.box(), measures, search.work).overall);
    tuning.isPresentBetter =
        present.isFeasible() && present.objective < 0.99 * search.score(tuning.best->measures).objective;
    if (tuning.isPresentBetter)
        tuning.warning = trimmed(concat("The present ", describeSetting(plan, transformed(plan.axes, presentValue)),
                                        " lies outside these ranges, and does better: ", present.objective, ". ",
                                        tuning.warning));
}

} // namespace

Tuning tune(const SweepPlan& plan, const Goal& goal, const Work& work) {
    std::vector<Measure> named{goal.objective};
    for (const auto& limit : goal.constraints)
        named.push_back(limit.first);
    for (const Measure measure : named)
        if (!contains(plan.measures(), measure))
            return {std::nullopt, concat("This model has no ", measureTitles[measure], ": that needs ",
                                         rowOf(measure).need.text, ".")};

    const SweepPlan searched = withIdleAxesFixed(plan);
    Tuning tuning = searchAxes(searched, goal, work);
    compareWithPresent(tuning, {searched, goal, work.unwatched()}, named);
    return tuning;
}

} // namespace gainplane
