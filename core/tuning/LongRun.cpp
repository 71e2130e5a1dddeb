#include "core/tuning/LongRun.h"

#include "core/engines/Simulation.h"
#include "core/measures/Outcome.h"
#include "core/support/Tolerances.h"

namespace gainplane {
namespace {

std::optional<Range> longRunOf(Model model, const Start& start, const Work& work) {
    constexpr double horizons = 16;
    constexpr double mostReadings = 50'000;
    const double period = model.controller.limitsInForce().period;

    std::erase_if(model.shocks, [&model](const Shock& shock) { return shock.time > model.horizon; });
    model.horizon = std::max(
        model.horizon, std::min(horizons * model.horizon, period > 0 ? mostReadings * period : largestParameter));

    std::optional<Range> late;
    const auto observe = [&](const Step& step) {
        const auto include = [&late](double u) { late = late.value_or(Range{u, u}).including(u); };
        if (step.timeAt(1) < lateFraction * model.horizon)
            return;

        include(step.to[U]);
        if (step.ratesFrom[U] * step.ratesTo[U] < 0)
            include(step.at(step.curveOf(U).turn())[U]);
    };

    const Trajectory run = simulate(model, start, Budget::ofTrial(screenTolerance, 20'000), work, observe);
    if (run.cycle)
        return run.cycle->shares;
    if (!late || run.endTime < model.horizon)
        return std::nullopt;
    return Range{Share::fromLogOdds(late->low).x, Share::fromLogOdds(late->high).x};
}

} // namespace

std::vector<LongRun> longRunsOver(const Model& model, std::vector<Start> starts, const SweepAxis& axis,
                                  const Work& work) {

    starts.resize(std::min(starts.size(), mostLongRunStarts));
    if (starts.empty())
        starts = {{0.1, 1}, {0.9, 1}};

    std::vector<LongRun> runs(static_cast<std::size_t>(axis.count));
    parallelFor(runs.size(), work, [&](std::size_t cell) {
        runs[cell].value = axis.valueOfCell(static_cast<int>(cell));
        for (Start start : starts) {
            Model varied = model;
            assign(axis.setting, runs[cell].value, varied, start);
            runs[cell].shares.push_back(longRunOf(deterministicOf(varied), start, work));
        }
    });
    return runs;
}

} // namespace gainplane
