#include "ui/compute/SweepMaps.h"

#include "core/support/Lists.h"
#include "ui/compute/Ticks.h"

namespace gainplane {

namespace {

/// At most this many cells along each axis, evenly picked. Contours need no more, and stay quick on a huge sweep.
Sweep thinned(const Sweep& sweep, int most) {
    Sweep result{sweep.plan, {}};
    const std::vector<SweepAxis>& axes = sweep.plan.axes;
    for (SweepAxis& axis : result.plan.axes)
        axis.count = std::min(axis.count, most);

    const auto source = [&](std::size_t axis, int index) {
        return static_cast<std::size_t>(
            std::lround(index * (axes[axis].count - 1.0) / std::max(result.plan.axes[axis].count - 1, 1)));
    };

    for (int column = 0; column < result.plan.axes[0].count; ++column)
        for (int row = 0; row < result.plan.axes[1].count; ++row)
            result.cells.push_back(
                sweep.cells[source(0, column) * static_cast<std::size_t>(axes[1].count) + source(1, row)]);
    return result;
}

SweepMaps::Map mapOf(const Sweep& sweep, const MapSettings& settings, const Work& work) {
    work.throwIfCancelled();
    SweepMaps::Map map{
        shadeCells(sweep.cells, sweep.plan.axes[0].count, settings.measure, settings.logarithmic), {}, {}};
    if (sweep.plan.axes.size() < 2 || !map.image.scale)
        return map;

    const Sweep outline = thinned(sweep, 256);
    for (const Tick& tick : ticksOf(*map.image.scale, 8)) {
        work.throwIfCancelled();
        map.levels.push_back(tick.position);
        std::ranges::copy(contourOf(outline, settings.measure, map.image.scale->valueAt(tick.position)),
                          std::back_inserter(map.contours));
    }
    return map;
}

std::vector<MapSegment> limitContoursOf(const Sweep& sweep, const std::map<Measure, double>& constraints) {
    std::vector<MapSegment> segments;
    if (sweep.plan.axes.size() < 2 || constraints.empty())
        return segments;

    const Sweep outline = thinned(sweep, 256);
    for (const auto& [measure, limit] : constraints)
        std::ranges::copy(contourOf(outline, measure, limit), std::back_inserter(segments));
    return segments;
}

/// The plans to run in turn, each with about a ninth of the cells of the next.
std::vector<SweepPlan> stagesOf(const SweepPlan& plan) {
    std::vector<SweepPlan> stages{plan};
    const std::size_t cases = std::max<std::size_t>(plan.cases().rows.size(), 1);
    while (cellCount(stages.front().axes) * cases > (plan.model.isRandom() ? 64U : 900U) &&
           std::ranges::max(stages.front().axes, {}, &SweepAxis::count).count > 2) {
        SweepPlan coarser = stages.front();
        for (SweepAxis& axis : coarser.axes)
            axis.count = std::min(axis.count, std::max(axis.count / 3, 2));
        stages.insert(stages.begin(), coarser);
    }
    return stages;
}

} // namespace

SweepRequest SweepRequest::of(const Scenario& scenario) {
    SweepPlan plan = SweepPlan::of(scenario, axesInForce(scenario));
    for (const SweepAxis& axis : plan.axes)
        plan.ranges.erase(axis.setting);
    return {plan, scenario.sweep.maps, scenario.sweep.tradeOff, scenario.sweep.goal.constraints};
}

bool SweepRequest::breaksLimit(const Measures& cell) const {
    return std::ranges::any_of(constraints,
                               [&cell](const auto& limit) { return cell.cost(limit.first) > limit.second; });
}

bool SweepRequest::asksTheSame(const SweepRequest& other) const {
    return maps == other.maps && tradeOff == other.tradeOff && constraints == other.constraints &&
           plan.hasSameCells(other.plan);
}

SweepMapsPtr sweepMaps(const SweepRequest& request, const SweepMapsPtr& previous, const Work& work,
                       const std::function<void(const SweepMapsPtr&)>& show) {
    const bool reusable = previous && previous->complete && previous->request.plan.hasSameCells(request.plan);
    const std::vector<SweepPlan> stages = reusable ? std::vector{request.plan} : stagesOf(request.plan);
    SweepMaps result{.request = request, .guaranteed = reusable ? previous->guaranteed : std::nullopt};
    const auto total = static_cast<double>(cellCount(request.plan.axes));
    double done = 0;
    SweepMapsPtr shown;

    for (const SweepPlan& stage : stages) {
        result.complete = &stage == &stages.back();
        const double after = static_cast<double>(cellCount(stage.axes)) / total;
        result.sweep =
            reusable ? previous->sweep : std::make_shared<const Sweep>(runSweep(stage, work.stage(done, after)));
        done = after;
        for (std::size_t i = 0; i < result.maps.size(); ++i)
            result.maps[i] = mapOf(*result.sweep, request.maps[i], work);

        result.limitContours = limitContoursOf(*result.sweep, request.constraints);
        result.front = paretoFront(result.sweep->cells, request.tradeOff[0], request.tradeOff[1], work);

        // For a formula this takes a root search in every cell, so it must not hold up the coarse maps.
        if (!result.guaranteed && (result.complete || request.plan.model.controller.family() != nullptr))
            result.guaranteed = guaranteedRegion(request.plan, work);
        if (result.complete && contains(request.tradeOff, Measure::Effort) &&
            contains(request.tradeOff, Measure::PeakGain))
            if (const auto peaks = rangeOfCosts(result.sweep->cells, Measure::PeakGain, false))
                result.floor = planFloor(request.plan, {0.8 * peaks->low, 1.2 * peaks->high}, work);

        shown = std::make_shared<const SweepMaps>(result);
        show(shown);
    }
    return shown;
}

} // namespace gainplane
