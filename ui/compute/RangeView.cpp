#include "ui/compute/RangeView.h"

#include "core/support/Lists.h"
#include "core/support/Numerics.h"

namespace gainplane {

namespace {

Trajectory runOf(const Case& item, Model model, const Work& work) {
    Start start;
    item.applyTo(model, start);
    return simulate(model, start,
                    {.steps = 200'000, .pathNodes = 2000, .tolerance = screenTolerance, .stepsToCycle = 0}, work);
}

/// A run that misses the target can run away, and must not set the scale of the view.
void addToExtent(const Trajectory& run, RangeView& view) {
    if (run.measures.reached())
        view.extent.include(Extent::of(run.path, run.start));
}

void addWorstRuns(const Model& model, RangeView& view, const Work& work) {
    const WorstCases worst = findWorst(model, view.box, usualWorstMeasures(model, view.box.ranges), work);
    view.isOfCorners = worst.isOfCorners;

    const auto runAt = [&](const WorstCases::Found& found) -> RangeView::WorstRun& {
        for (RangeView::WorstRun& known : view.worstRuns)
            if (known.found.at == found.at)
                return known;

        const Trajectory run = runOf(found.at, model, work.unwatched());
        addToExtent(run, view);
        return view.worstRuns.emplace_back(RangeView::WorstRun{found, {}, run.path});
    };

    if (worst.miss)
        runAt(*worst.miss);
    for (const auto& [measure, found] : worst.byMeasure)
        if (found.measures[measure])
            runAt(found).measures.push_back(measure);
}

void addEnvelope(const Model& model, RangeView& view, const Work& work) {
    constexpr std::size_t mostSamples = 16;
    const std::vector<Case> corners = view.box.corners(model);
    const std::size_t count = std::min(corners.size(), mostSamples);
    for (std::size_t i = 0; i < count; ++i) {
        // An even stride would pass over the corners of one kind, so it is disturbed a little.
        const std::size_t stride = corners.size() / count;
        const Trajectory run = runOf(corners[i * corners.size() / count + i % stride], model, work);
        addToExtent(run, view);
        view.samples.push_back(run.path);
    }

    std::vector<const Path*> paths = transformed(view.samples, [](const Path& path) { return &path; });
    for (const RangeView::WorstRun& run : view.worstRuns)
        paths.push_back(&run.path);
    std::erase_if(paths, [](const Path* path) { return path->nodes.empty(); });

    for (const double fraction : paths.empty() ? std::vector<double>() : evenFractions(240)) {
        const double time = fraction * model.horizon;
        Envelope envelope = Envelope::of(paths.front()->at(time));
        for (const Path* path : paths)
            envelope = envelope.including(path->at(time));
        view.envelope.push_back({time, envelope});
    }
}

RangeView::PlanRun planRunOf(const RangeRequest& request, const Start& start, const Work& work) {
    constexpr int stepsPerPiece = 120;
    RangeView::PlanRun run{compareWithPlan(request.model, start, request.ranges, {}, work)};
    const auto& schedule = run.comparison.schedule;
    if (!schedule)
        return run;

    run.points = replay(request.model, start.x, *schedule, stepsPerPiece);
    if (const auto& failure = run.comparison.failure()) {
        const Case& item = failure->at;
        run.failing = replay(item.appliedTo(request.model), item.values.at(Setting::X0), *schedule, stepsPerPiece);
        run.feedback = runOf(item, request.model, work).path;
    }
    return run;
}

} // namespace

std::optional<RangeRequest> RangeRequest::of(const Scenario& scenario) {
    const bool wantsPlans = scenario.view.shows(Layer::Plan);
    const bool sweepsAll = scenario.sweep.usesAllStarts && scenario.view.page == Page::Tune;
    if (scenario.starts.empty() || (scenario.ranges.empty() && !wantsPlans && !sweepsAll))
        return std::nullopt;
    return RangeRequest{scenario.model, scenario.starts, scenario.ranges, wantsPlans, sweepsAll};
}

RangeViewPtr viewRanges(const RangeRequest& request, const Work& work) {
    constexpr std::size_t mostPlans = 3;
    const Model& model = request.model;
    RangeView view{.request = request, .box = {request.ranges, request.starts}};

    if (!request.ranges.empty()) {
        addWorstRuns(model, view, work.stage(0, 0.7));
        addEnvelope(model, view, work.unwatched());
    }

    if (!request.ranges.empty() || request.sweepsAllStarts) {
        const Box swept = request.sweepsAllStarts ? view.box : Box{request.ranges, {request.starts.front()}};
        view.sweptWorst = worstOf(measureCases(model, swept.corners(model), work.stage(0.7, 1)));
    }

    for (std::size_t i = 0; request.wantsPlans && i < std::min(request.starts.size(), mostPlans); ++i)
        view.plans.push_back(planRunOf(request, request.starts[i], work.unwatched()));
    return std::make_shared<const RangeView>(std::move(view));
}

} // namespace gainplane
