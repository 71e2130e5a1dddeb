#include "ui/plots/TradeOffPlot.h"

#include "ui/document/Strings.h"

#include <numbers>

namespace gainplane {

std::vector<std::size_t> TradeOffPlot::cloud() const {
    constexpr std::size_t most = 2500;
    const std::size_t count = sweep().cells.size();
    std::vector<std::size_t> cells;

    for (std::size_t i = 0; i < std::min(count, most); ++i) {
        // The golden ratio spreads the sample without falling in step with the grid's rows.
        const double spread = std::fmod(static_cast<double>(i) * std::numbers::phi, 1) * static_cast<double>(count);
        if (const std::size_t cell = count <= most ? i : static_cast<std::size_t>(spread);
            sweep().cells[cell].reached())
            cells.push_back(cell);
    }
    return cells;
}

Plot::Axes TradeOffPlot::axes() const {
    if (!scene().sweepMaps)
        return {};

    std::vector<Measures> shown;
    for (const auto& cells : {cloud(), scene().sweepMaps->front})
        for (const std::size_t cell : cells)
            shown.push_back(sweep().cells[cell]);

    const std::vector<FloorPoint>& floor = scene().sweepMaps->floor;
    const auto scaleFor = [&shown, &floor](Measure measure) {
        Range bulk = rangeOfCosts(shown, measure, false).value_or(Range());
        if (measure == Measure::Effort && !floor.empty())
            bulk = bulk.including(floor.back().effort);
        AxisScale scale = AxisScale::spanning(bulk, bulk.low > 0 && bulk.high > 8 * bulk.low);
        scale.range = scale.range.padded(0.06);
        return scale;
    };

    Axes result{scaleFor(measure(0)),
                scaleFor(measure(1)),
                asText(sweep().plan.titleOf(measure(0))),
                asText(sweep().plan.titleOf(measure(1))),
                {{Pen{theme().series(0), 3}, tr("Pareto front")}}};
    if (!floor.empty())
        result.legend.push_back({Pen{theme().series(6), 2.4}, tr("cheapest plan")});
    if (std::ranges::any_of(cloud(), [&](std::size_t cell) { return isBeyond(result, cell); }))
        result.legend.push_back({Theme::beyondHeat(true), tr("beyond the axes")});
    return result;
}

bool TradeOffPlot::isBeyond(const Axes& axes, std::size_t cell) const {
    const auto isOutside = [&](const AxisScale& axis, Measure shown) {
        return !axis.range.contains(axis.positionOf(sweep().cells[cell].cost(shown).value_or(0)));
    };
    return isOutside(axes.x, measure(0)) || isOutside(axes.y, measure(1));
}

QPointF TradeOffPlot::pixelOf(const Measures& measures) const {
    return frame().pixelOfValues(measures.cost(measure(0)).value_or(0), measures.cost(measure(1)).value_or(0));
}

void TradeOffPlot::drawData(Sketch& sketch) const {
    for (const std::size_t cell : cloud()) {
        const QPointF point = pixelOf(sweep().cells[cell]);
        if (frame().shows(point))
            sketch.dot(point, 1.2, theme().faint());
        else
            sketch.dot(frame().clamped(point), 2, Theme::beyondHeat(true));
    }

    for (const auto& [limited, limit] : scene().constraints) {
        const Pen pen{theme().ink(), 1.4};
        if (limited == measure(0))
            sketch.vertical(frame().x.positionOf(limit), pen);
        if (limited == measure(1))
            sketch.horizontal(frame().y.positionOf(limit), pen);
    }

    if (const std::vector<FloorPoint>& floor = scene().sweepMaps->floor; !floor.empty())
        sketch.polyline(floor, {theme().series(6), 2.4}, [this](const FloorPoint& point) {
            return pixelOf({.effort = point.effort, .peakGain = point.peak, .outcome = Outcome::Reached});
        });

    QPointF last(-100, -100);
    for (const std::size_t cell : scene().sweepMaps->front)
        if (const QPointF point = pixelOf(sweep().cells[cell]); (point - last).manhattanLength() > 1)
            sketch.dot(last = point, 2.4, theme().series(0));
}

void TradeOffPlot::drawOverlay(Sketch& sketch) const {
    if (const auto& measures = scene().presentMeasures; measures && measures->reached())
        drawPresentMarker(sketch, pixelOf(*measures));
}

std::vector<std::size_t>::const_iterator TradeOffPlot::nearestOf(const std::vector<std::size_t>& cells,
                                                                 const QPointF& pixel) const {
    return std::ranges::min_element(
        cells, {}, [&](std::size_t cell) { return QLineF(pixelOf(sweep().cells[cell]), pixel).length(); });
}

std::optional<SweptValues> TradeOffPlot::settingAt(const QPointF& pixel) const {
    // The front comes first, since it is what one aims at.
    for (const auto& cells : {scene().sweepMaps->front, cloud()})
        if (const auto nearest = nearestOf(cells, pixel);
            nearest != cells.end() && QLineF(pixelOf(sweep().cells[*nearest]), pixel).length() < 14 * theme().scale)
            return sweep().plan.valuesOf(*nearest);
    return std::nullopt;
}

std::optional<SweptValues> TradeOffPlot::settingBeside(const QPoint& steps) const {
    const std::vector<std::size_t>& front = scene().sweepMaps->front;
    if (front.empty())
        return std::nullopt;

    const std::ptrdiff_t here =
        nearestOf(front, pixelOf(scene().presentMeasures.value_or(Measures()))) - front.begin();
    const std::ptrdiff_t next = here + (steps.x() - steps.y()) * (1 + std::ssize(front) / 40);
    return sweep().plan.valuesOf(
        front[static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(next, 0, std::ssize(front) - 1))]);
}

} // namespace gainplane
