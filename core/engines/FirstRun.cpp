#include "core/engines/FirstRun.h"

#include "core/measures/Peak.h"
#include "core/measures/StuckStart.h"
#include "core/stochastic/RandomRuns.h"
#include "core/stochastic/Sampler.h"

namespace gainplane {
namespace {

std::string explain(const Model& model, const RandomRun& run) {
    if (run.measures.outcome == Outcome::Runaway)
        return concat("In the first run the gain passed 1e300 at t = ", run.endTime, ", where the run stops.");
    if (run.measures.outcome == Outcome::Failed)
        return concat("The first run was given up at t = ", run.endTime,
                      ", since too much happens in it. Try a cap, a shorter horizon or fewer agents.");

    return concat("In the first run x averages ", run.xLate, " over the last fifth, ",
                  run.measures.reached() ? "within " : "farther than ", model.band,
                  run.measures.reached() ? " of" : " from", " the target.");
}

} // namespace

Trajectory simulateFirstRun(const Model& model, const Start& start, const Budget& budget, const Work& work,
                            const StepObserver& observer) {
    Trajectory result{.start = effectiveStart(model, start)};
    const std::size_t intervals = std::clamp<std::size_t>(budget.pathNodes, 1, 1000);
    Sampler sampler(model.horizon, intervals);
    GroupSampler groups(model.population.groups.size(), model.horizon, intervals);
    Peak peak;

    const auto observe = [&](const Step& step) {
        peak.consider(step.from[V], step.time);
        peak.consider(step.to[V], step.timeAt(1));
        sampler.observe(step);
        if (observer)
            observer(step);
    };

    const RandomRun run =
        RandomRuns(model, work)
            .run(start, 0, work,
                 {.onStep = observe, .groups = model.population.groups.empty() ? nullptr : &groups});
    result.measures = run.measures;
    result.endTime = run.endTime;
    result.peakTime = peak.time();
    result.xLate = run.xLate;
    result.message = explainStuckStart(model, result.start) + explain(model, run);
    result.path = sampler.path();
    result.groupPaths = groups.paths();
    result.groupsEnd = groups.ends();
    return result;
}

} // namespace gainplane
