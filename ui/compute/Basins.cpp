#include "ui/compute/Basins.h"

#include "core/batch/Batch.h"

namespace gainplane {

namespace {

BasinsPtr mapAt(const BasinRequest& request, int columns, const Work& work) {
    PlaneWindow area = request.window;
    if (area.x.kind == AxisScale::Kind::Linear)
        area.x.range = {Range().clamp(area.x.range.low), Range().clamp(area.x.range.high)};
    if (area.g.kind == AxisScale::Kind::Linear)
        area.g.range = {std::max(area.g.range.low, 0.0), std::max(area.g.range.high, 0.0)};
    const auto rows = static_cast<std::size_t>(request.model.controller.isOff() ? 1 : columns * 5 / 8);
    const auto setUp = [&](std::size_t cell, Model&, Start& start) {
        const std::size_t column = cell / rows;
        start = area.startAt(area.x.range.at((static_cast<double>(column) + 0.5) / columns),
                             area.g.range.at((static_cast<double>(cell % rows) + 0.5) / static_cast<double>(rows)));
    };
    const std::vector<Measures> cells =
        runBatch(request.model, {}, static_cast<std::size_t>(columns) * rows, setUp, work);
    // Effort and peak often span many decades, and settling times seldom do.
    const auto range = request.measure ? rangeOfCosts(cells, *request.measure, true) : std::nullopt;
    const bool logarithmic = range && request.measure != Measure::SettlingTime && range->high > 30 * range->low;
    return std::make_shared<const Basins>(
        Basins{request, area, shadeCells(cells, columns, request.measure, logarithmic)});
}

} // namespace

BasinsPtr mapBasins(const BasinRequest& request, const Work& work, const std::function<void(BasinsPtr)>& show) {
    constexpr std::array resolutions{32, 80, 208, 560};
    BasinsPtr basins;
    int before = 0;
    for (const int columns : resolutions) {
        const auto fraction = [&resolutions](int side) {
            return std::pow(static_cast<double>(side) / resolutions.back(), 2);
        };
        basins = mapAt(request, columns, work.stage(fraction(before), fraction(columns)));
        before = columns;
        if (show)
            show(basins);
    }
    return basins;
}

} // namespace gainplane
