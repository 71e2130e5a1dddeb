#include "core/tuning/Tuner.h"

#include "core/support/Lists.h"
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
    if (plan.hasCases())
        return tuneOverCases(searched, goal, work);
    return plan.lastModel().isRandom() ? tuneRandomModel(searched, goal, work)
                                       : tuneDeterministicModel(searched, goal, work);
}

} // namespace gainplane
