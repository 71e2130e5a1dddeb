#include "core/engines/Simulation.h"

#include "core/dynamics/PathRecorder.h"
#include "core/dynamics/Solution.h"
#include "core/engines/FirstRun.h"
#include "core/measures/Meter.h"
#include "core/measures/StripTrap.h"
#include "core/measures/StuckStart.h"
#include "core/model/Setting.h"
#include "core/stochastic/RandomRuns.h"
#include "core/support/Lists.h"

#include <bit>

namespace gainplane {

namespace {

template <class Observer>
void follow(LoopRun& run, double endTime, long mostSteps, const Work& work, const Observer& observe) {
    for (long steps = 1; steps <= mostSteps && run.advance(endTime); ++steps) {
        observe(run.step());
        if (steps % 256 == 0)
            work.duringRun(run.time() / endTime);
    }
}

/// Keeps the path of each group. Together they get as many nodes as the whole population.
class GroupRecorder {
public:
    GroupRecorder(const LoopRun& run, std::size_t nodes, double horizon) {
        constexpr std::size_t leastNodes = 100;
        for (const double logOdds : nodes > 0 ? run.groups() : std::span<const double>())
            m_recorders.emplace_back(Point{logOdds, 0}, std::max(nodes / run.groups().size(), +leastNodes),
                                     Range{0, horizon});
    }

    void observeStepOf(LoopRun& run) {
        for (std::size_t i = 0; i < m_recorders.size(); ++i)
            m_recorders[i].observe(run.stepOfGroup(i));
    }

    std::vector<Path> finish() {
        std::vector<Path> paths(m_recorders.size());
        std::ranges::transform(m_recorders, paths.begin(), &PathRecorder::finish);
        return paths;
    }

private:
    std::vector<PathRecorder> m_recorders;
};

std::string explainChatter(const std::optional<Chatter::Mean>& mean) {
    if (!mean)
        return {};

    constexpr double worthMentioning = 1e-7;
    std::string text = concat(" From t = ", mean->since, " it chatters ever faster about ", mean->cause,
                              ", and its mean is given");
    if (mean->swingAtEnd > worthMentioning)
        text += concat("; at the end g still swings by ", prettyNumber(mean->swingAtEnd, 1), " of its value");
    return text + ".";
}

std::string explainEnd(const Model& model, const Trajectory& run) {
    const Measures& measures = run.measures;
    switch (measures.outcome) {
    case Outcome::Reached:
        return concat("x stays within ", model.band, " of the target from t = ", measures.settlingTime, " on.");
    case Outcome::Elsewhere:
        return concat("It settles within ", model.band, " of x = ", std::round(measures.xEnd * 1e3) / 1e3,
                      ", away from the target ", model.target, ".");
    case Outcome::Runaway:
        return concat("The gain grows without bound: x is trapped near ", std::round(measures.xEnd * 100) / 100,
                      ", where the gain keeps rising.");
    default: break;
    }

    if (run.cycle)
        return concat("It keeps swinging, with ", run.cycle->describe(), ".");
    if (measures.endsInBand)
        return concat("x is near the target at t = ", model.horizon, ", but no bounded gain holds it there yet.");
    return concat("It has not settled by t = ", model.horizon, ".");
}

std::string explainStop(const LoopRun& run, long steps) {
    const double time = run.time();
    switch (run.status()) {
    case RunStatus::Diverged: return concat("The gain passed 1e300 at t = ", time, ", where the run stops.");
    case RunStatus::Undefined:
        return concat("φ is undefined near x = ", run.point().share().x, ", which the run meets at t = ", time,
                      ".");
    case RunStatus::Running:
        return concat("The budget of ", steps, " steps was spent at t = ", time,
                      ". Try a shorter horizon, a smaller p or fewer starts.");
    default: return concat("The step size fell to nothing at t = ", time, ".");
    }
}

Trajectory refusedRun(const Model& model, const Start& start, std::string cause) {
    const Meter meter(model.aim(), start);
    Trajectory result{
        .start = start, .measures = meter.finish(meter.origin(), 0, false), .message = std::move(cause)};
    result.measures.outcome = Outcome::Failed;
    result.path.nodes = {{.point = meter.origin()}};
    return result;
}

bool hasFineStairs(const Model& model, const Budget& budget) {
    const ControlLimits limits = model.controller.limitsInForce();
    const double stairs = static_cast<double>(budget.pathNodes) / 4;
    return (limits.period > 0 && limits.period * stairs < model.horizon) ||
           (limits.trigger > 0 && limits.trigger * stairs < 10);
}

} // namespace

Budget Budget::sharedBy(std::size_t runs) {
    Budget budget;
    // In powers of two, so that adding a start seldom changes what the others may spend.
    runs = std::bit_ceil(runs);
    budget.steps = std::min(budget.steps, static_cast<long>(400'000'000 / runs));
    budget.stepsToCycle = std::max(budget.stepsToCycle / static_cast<long>(runs), 3000L);
    budget.pathNodes = std::min(budget.pathNodes, std::max<std::size_t>(2'000'000 / runs, 200));
    return budget;
}

/// Exact results follow as much of a chatter as the steps allow. Maps, which draw no path, leave it soonest.
Chatter::Cutoff Budget::chatterCutoff(const Model& model) const {
    if (!model.controller.limitsInForce().isInstant())
        return {.swing = 0};

    const double affordable = static_cast<double>(steps) / 8;
    if (tolerance <= commandTolerance)
        return {.crossings = affordable, .endTime = model.horizon};

    Chatter::Cutoff cutoff{.endTime = model.horizon};
    cutoff.crossings = std::min(cutoff.crossings, affordable);
    if (pathNodes == 0)
        cutoff.swing = 1e-2;
    return cutoff;
}

std::optional<Cycle> judgeArrival(Measures& measures, LoopRun& run, const Aim& aim, LoopKind loop,
                                  long stepsToCycle) {
    // A shock right on the horizon belongs to the game that is judged.
    if (run.loop().isShockDueAt(run.time()))
        run.advance(std::nextafter(run.time(), forever));

    measures.outcome = judgeRun(run, aim, loop);
    const auto cycle = measures.outcome == Outcome::Unsettled ? findCycle(run, stepsToCycle) : std::nullopt;
    measures.isPeriodic = cycle.has_value();
    return cycle;
}

Trajectory simulate(const Model& model, const Start& start, const Budget& budget, const Work& work,
                    const StepObserver& observer) {
    Trajectory result{.start = effectiveStart(model, start)};
    if (!(model.isRandom() ? randomCoverageFor(model) : simulationCoverage).covers(model))
        return refusedRun(model, result.start, "No engine handles this combination of settings.");
    if (const std::string conflict = conflictIn(model); !conflict.empty())
        return refusedRun(model, result.start, concat("It cannot be run: ", conflict, "."));

    if (model.isRandom())
        return simulateFirstRun(model, start, budget, work, observer);

    Meter meter(model.aim(), result.start);
    const Point origin = meter.origin();
    const std::unique_ptr<LoopRun> solution =
        LoopRun::of(model, origin, budget.tolerance, budget.chatterCutoff(model));
    LoopRun& run = *solution;
    const VectorField& field = run.field();
    PathRecorder recorder(origin, budget.pathNodes, {0, model.horizon});
    PathRecorder closeUp(origin, budget.pathNodes, budget.closeUp.value_or(Range()));
    if (hasFineStairs(model, budget))
        recorder.smoothStairs();
    GroupRecorder groups(run, budget.pathNodes, model.horizon);

    follow(run, model.horizon, budget.steps, work, [&](const Step& step) {
        meter.observe(step);
        groups.observeStepOf(run);
        if (budget.pathNodes > 0)
            recorder.observe(step);
        if (budget.pathNodes > 0 && budget.closeUp)
            closeUp.observe(step);
        if (observer)
            observer(step);
    });

    const std::optional<Outcome> stop = judgeStop(run.point().v, run.time(), model.horizon);
    const std::string chatter = explainChatter(run.loop().chatterMean());

    result.measures = meter.finish(run.point(), run.state()[Effort], !stop);
    run.loop().controller().complete(result.measures);
    result.updateTimes = run.loop().controller().updateTimes();
    result.endTime = run.time();
    result.groupPaths = groups.finish();
    result.groupsEnd =
        transformed(run.groups(), [](double logOdds) { return std::optional(Share::fromLogOdds(logOdds).x); });
    result.peakTime = stop == Outcome::Runaway ? result.endTime : meter.peakTime();

    if (stop)
        result.measures.outcome = *stop;
    else
        result.cycle = judgeArrival(result.measures, run, model.aim(), loopKindOf(model), budget.stepsToCycle);

    result.message = explainStuckStart(model, result.start) +
                     (stop ? explainStop(run, budget.steps) : explainEnd(model, result)) + chatter;
    if (const std::string caveat = caveatOf(field.rate); !caveat.empty())
        result.message += " " + caveat + ".";

    result.path = recorder.finish();
    if (budget.closeUp && result.path.hasGaps())
        result.closeUp = closeUp.finish();
    if (start.backward && budget.pathNodes > 0 && fieldCoverage.covers(model))
        result.past = tracePath(field, origin, Direction::Backward, model.horizon, budget, work);
    return result;
}

Path tracePath(const VectorField& field, const Point& from, Direction direction, double duration,
               const Budget& budget, const Work& work) {
    constexpr long mostSteps = 4000;
    Solution run(field, from, direction, {.endTime = duration});
    PathRecorder recorder(from, budget.pathNodes, {0, duration});
    follow(run, duration, std::min(budget.steps, mostSteps), work,
           [&](const Step& step) { recorder.observe(step); });
    return recorder.finish();
}

} // namespace gainplane
