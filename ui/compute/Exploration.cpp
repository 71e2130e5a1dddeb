#include "ui/compute/Exploration.h"

#include <atomic>
#include <chrono>
#include <map>
#include <mutex>

namespace gainplane {

namespace {

using Clock = std::chrono::steady_clock;

void listRuns(Exploration& result) {
    const auto add = [&result](const Model& model, const std::vector<Start>& starts,
                               std::optional<std::size_t> pin) {
        for (std::size_t i = 0; i < starts.size(); ++i)
            result.runs.push_back({.start = effectiveStart(model, starts[i]), .pin = pin, .number = i});
    };

    add(result.scenario.model, result.scenario.starts, std::nullopt);
    for (std::size_t pin = 0; pin < result.scenario.pins.size(); ++pin)
        add(result.scenario.pins[pin].model, result.scenario.pins[pin].starts, pin);
}

bool isDrawn(const Exploration& result, const Run& run) {
    return run.number < mostIdealRuns && result.runs.size() <= 4 * mostIdealRuns;
}

/// The progress of several ensembles that grow in turn, as one.
class SharedProgress {
public:
    SharedProgress(const Work& whole, std::size_t parts) : m_whole(whole), m_done(parts) {}

    Work of(std::size_t part) {
        Work work = m_whole.unwatched();
        if (m_whole.onProgress)
            work.onProgress = [this, part](double done) {
                m_whole.report((m_total += done - m_done[part].exchange(done)) /
                               static_cast<double>(m_done.size()));
            };
        return work;
    }

private:
    const Work& m_whole;
    std::vector<std::atomic<double>> m_done;
    std::atomic<double> m_total = 0;
};

/// The ensembles grow in turn, a group at a time, so that those of a group fill in together. `guard` locks
/// `result`.
void addEnsembles(Exploration& result, std::mutex& guard, const Work& work,
                  const std::function<void()>& showFirstRuns) {
    std::vector<Run*> waiting;
    for (Run& run : result.runs)
        if (!run.ensemble && result.modelOf(run).isRandom())
            waiting.push_back(&run);

    SharedProgress progress(work, waiting.size());
    for (std::size_t first = 0; first < waiting.size(); first += mostIdealRuns) {
        const auto group = std::span(waiting).subspan(first, std::min(mostIdealRuns, waiting.size() - first));
        std::vector<EnsembleBuilder> builders;
        builders.reserve(group.size());
        for (const Run* run : group)
            builders.emplace_back(result.modelOf(*run), run->start, isDrawn(result, *run), work);

        const auto isComplete = [](const Run* run) { return run->ensemble && run->ensemble->isComplete(); };
        for (int round = 0; !std::ranges::all_of(group, isComplete); ++round) {
            for (std::size_t i = 0; i < group.size(); ++i) {
                auto view = isComplete(group[i]) ? group[i]->ensemble : builders[i].grow(progress.of(first + i));
                const std::scoped_lock lock(guard);
                group[i]->ensemble = std::move(view);
            }

            if (first == 0 && round == 0)
                showFirstRuns();
        }
    }
}

/// Whether the trajectory of `old`, a run from the same start, is as good as one that is computed anew.
bool stillHolds(const Run& old, const Exploration& previous, const Run& run, const Exploration& result) {
    // The runs share a budget, so with fewer of them a path may lose its gaps, and a run that failed may end.
    const bool hasGaps = old.trajectory->path.hasGaps();
    if (result.runs.size() < previous.runs.size() &&
        (hasGaps || old.trajectory->measures.outcome == Outcome::Failed))
        return false;

    const auto& times = result.scenario.view.timeZoom.time;
    const bool needsCloseUp = hasGaps && times && times != previous.scenario.view.timeZoom.time;
    return !old.pending && !needsCloseUp && previous.modelOf(old) == result.modelOf(run);
}

/// Gives each run the results of an earlier one from the same start, if they still hold. If not, the run stays
/// pending, and shows the old trajectory of its own pin or scenario in the meantime.
void reuseRuns(Exploration& result, const Exploration& previous) {
    std::multimap<std::tuple<double, double, bool>, const Run*> byStart;
    for (const Run& run : previous.runs)
        if (run.trajectory)
            byStart.emplace(std::tuple(run.start.x, run.start.g, run.start.backward), &run);

    constexpr std::size_t mostTried = 64; // or thousands of equal starts would take quadratic time
    for (Run& run : result.runs) {
        auto [match, end] = byStart.equal_range({run.start.x, run.start.g, run.start.backward});
        for (std::size_t tried = 0; match != end && run.pending && tried < mostTried; ++match, ++tried) {
            const Run& old = *match->second;
            run.pending = !stillHolds(old, previous, run, result);
            if (!run.pending || old.pin == run.pin) {
                run.trajectory = old.trajectory;
                run.extent = old.extent;
            }

            // An ensemble that was not drawn before has no spreads to draw now.
            if (!run.pending && old.ensemble && old.ensemble->isComplete() &&
                (!old.ensemble->spreads.empty() || !isDrawn(result, run)))
                run.ensemble = old.ensemble;
        }
    }
}

/// Returns the runs whose ideal run is still to be computed.
std::vector<Run*> reuseIdealRuns(Exploration& result, const Exploration* previous) {
    const Scenario& scenario = result.scenario;
    if (!scenario.view.showsIdeal || idealCoverage.covers(scenario.model))
        return {};

    const bool isSameLoop =
        previous != nullptr && comparedWith(previous->scenario.model) == comparedWith(scenario.model);
    std::vector<Run*> missing;
    for (std::size_t i = 0; i < idealRunsAmong(scenario.starts.size()); ++i) {
        if (isSameLoop && i < previous->runs.size() && previous->runs[i].start == result.runs[i].start)
            result.runs[i].ideal = previous->runs[i].ideal;
        if (!result.runs[i].ideal)
            missing.push_back(&result.runs[i]);
    }
    return missing;
}

void addLevelCurves(Exploration& result) {
    for (const Pin& pin : result.scenario.pins)
        result.pinLyapunovs.push_back(Lyapunov::of(pin.model));

    const Model& model = result.scenario.model;
    result.lyapunov = Lyapunov::of(model);
    if (!result.lyapunov)
        return;

    // The rings pass through evenly spaced points above the equilibrium, so they are evenly spaced on screen.
    const double restingGain = result.lyapunov->restingGain();
    for (int ring = 1; ring <= 7; ++ring)
        result.levelCurves.push_back(result.lyapunov->levelCurve(
            (*result.lyapunov)(Point::of(model.target, restingGain * (1 + 0.2 * ring)))));
}

} // namespace

const Lyapunov* Exploration::lyapunovOf(const Run& run) const {
    if (run.pin && *run.pin >= pinLyapunovs.size())
        return nullptr;

    const std::optional<Lyapunov>& function = run.pin ? pinLyapunovs[*run.pin] : lyapunov;
    return function ? &*function : nullptr;
}

Evidence Exploration::evidence() const {
    const auto own = std::span(runs).first(std::min(scenario.starts.size(), runs.size()));
    if (own.empty())
        return {};

    if (scenario.model.isRandom()) {
        const auto failureRate = [](const Run& run) { return run.ensemble ? run.ensemble->mean.failureRate : 2; };
        const Run& worst = *std::ranges::max_element(own, {}, failureRate); // one that is still unknown, if any is
        if (!worst.ensemble)
            return {};
        return {worst.ensemble->failures, worst.ensemble->succeedsIfDeterministic,
                own.size() > 1 ? std::optional(worst.start) : std::nullopt};
    }

    if (std::ranges::any_of(own, &Run::pending))
        return {};
    return {.succeedsIfDeterministic =
                std::ranges::all_of(own, [](const Run& run) { return run.trajectory->measures.reached(); })};
}

bool exploresTheSame(const Scenario& first, const Scenario& second) {
    const auto sameLayer = [&](Layer layer) { return first.view.shows(layer) == second.view.shows(layer); };
    return first.model == second.model && first.starts == second.starts && first.pins == second.pins &&
           first.ranges == second.ranges && sameLayer(Layer::Manifolds) && sameLayer(Layer::Lyapunov) &&
           first.view.showsIdeal == second.view.showsIdeal && first.view.timeZoom.time == second.view.timeZoom.time;
}

ExplorationPtr explore(const Scenario& scenario, const ExplorationPtr& previous, const Work& work,
                       const std::function<void(ExplorationPtr)>& showSoFar) {
    const Clock::time_point began = Clock::now();
    Exploration result{.scenario = scenario, .analysis = analyze(scenario.model, scenario.ranges)};
    listRuns(result);
    if (previous)
        reuseRuns(result, *previous);
    if (scenario.view.shows(Layer::Lyapunov))
        addLevelCurves(result);

    // Partial results are shown at growing intervals, since drawing thousands of curves delays computing them.
    std::mutex guard;
    std::atomic<Clock::time_point> nextShowing = began + std::chrono::milliseconds(60);
    Work watched = work;
    watched.isCancelled = [&] {
        if (showSoFar && Clock::now() >= nextShowing.load()) {
            const std::scoped_lock lock(guard);
            if (const auto now = Clock::now(); now >= nextShowing.load()) {
                nextShowing = now + 2 * (now - began);
                showSoFar(std::make_shared<const Exploration>(result));
            }
        }
        return work.isCancelled && work.isCancelled();
    };

    Budget budget = Budget::sharedBy(result.runs.size());
    budget.tolerance = screenTolerance;
    budget.closeUp = scenario.view.timeZoom.time;

    std::vector<std::function<void(const Work&)>> jobs;
    if (scenario.view.shows(Layer::Manifolds))
        jobs.emplace_back([&](const Work& ofRun) {
            auto manifolds = manifoldsOf(scenario.model, result.analysis.equilibria, ofRun);
            const std::scoped_lock lock(guard);
            result.manifolds = std::move(manifolds);
        });

    for (Run& run : result.runs)
        if (run.pending)
            jobs.emplace_back([&](const Work& ofRun) {
                auto trajectory =
                    std::make_shared<const Trajectory>(simulate(result.modelOf(run), run.start, budget, ofRun));
                const Extent extent = Extent::of(trajectory->path, run.start);
                const std::scoped_lock lock(guard);
                run.trajectory = std::move(trajectory);
                run.extent = extent;
                run.pending = false;
            });

    for (Run* run : reuseIdealRuns(result, previous.get()))
        jobs.emplace_back([&, run](const Work& ofRun) {
            auto ideal = std::make_shared<const Trajectory>(
                simulate(comparedWith(scenario.model), {run->start.x, run->start.g}, budget, ofRun));
            const std::scoped_lock lock(guard);
            run->ideal = std::move(ideal);
        });

    parallelRuns(jobs.size(), watched, [&jobs](std::size_t job, const Work& ofRun) { jobs[job](ofRun); });
    addEnsembles(result, guard, watched, [&] {
        if (showSoFar)
            showSoFar(std::make_shared<const Exploration>(result));
    });

    result.complete = true;
    return std::make_shared<const Exploration>(std::move(result));
}

} // namespace gainplane
