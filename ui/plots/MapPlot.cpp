#include "ui/plots/MapPlot.h"

#include "ui/document/Strings.h"

namespace gainplane {

namespace {

constexpr Pen guaranteePen{QColor(0xe8, 0x25, 0x8c), 2.4};

Pen limitPen(const Theme& theme) {
    return {theme.ink(), 1.8};
}

/// The wider outline makes the line show on any colour of the map.
void drawOutlined(Sketch& sketch, const std::vector<MapSegment>& segments, const Pen& outline, const Pen& line) {
    for (const Pen& pen : {outline, line})
        for (const auto& [from, to] : segments)
            sketch.line(sketch.frame.pixelAt(from.across, from.up), sketch.frame.pixelAt(to.across, to.up), pen);
}

} // namespace

MapPlot::MapPlot(std::size_t index) : SweepPlot(index == 0 ? tr("First map") : tr("Second map")), m_index(index) {}

Plot::Axes MapPlot::axes() const {
    if (!scene().sweepMaps)
        return {};

    const CellImage& image = map().image;
    const QString title = asText(request().plan.titleOf(measure()));
    Axes result{.x = AxisScale::of(sweptAxes()[0]),
                .xTitle = asText(labelOf(sweptAxes()[0].setting)),
                .leastLegendRows = 1};
    if (isLine()) {
        result.y = image.scale.value_or(AxisScale());
        result.y.range = result.y.range.padded(0.05);
        result.yTitle = title;
    } else {
        result.y = AxisScale::of(sweptAxes()[1]);
        result.yTitle = asText(labelOf(sweptAxes()[1].setting));
        if (image.scale)
            result.colourBar = {*image.scale, title, map().levels};
    }

    result.legend = entriesOf(image, theme());
    for (const auto& [limited, limit] : request().constraints)
        result.legend.push_back(
            {limitPen(theme()), filled(tr("hatched: %1 > %2"), request().plan.titleOf(limited), limit)});
    if (const auto& region = scene().sweepMaps->guaranteed; region && !region->edge.empty())
        result.legend.push_back({guaranteePen, tr("edge of guarantee")});
    return result;
}

QPointF MapPlot::pixelOf(const SweptValues& values) const {
    return isLine() ? QPointF(frame().pixelX(frame().x.positionOf(values[0])), frame().rect.center().y())
                    : frame().pixelOfValues(values[0], values[1]);
}

void MapPlot::drawData(Sketch& sketch) const {
    if (isLine())
        drawLine(sketch);
    else
        drawHeatMap(sketch);
    drawLimits(sketch);

    if (const auto& region = scene().sweepMaps->guaranteed)
        drawOutlined(sketch, region->edge, {Qt::white, 4.4}, guaranteePen);
    if (!map().image.scale)
        sketch.label(frame().pixelAt(0, 0.5), tr("no cell reaches the target"), theme().ink());
}

void MapPlot::drawHeatMap(Sketch& sketch) const {
    // Cells are centred on their values, so the outermost are half outside.
    const CellImage& image = map().image;
    const double halfWidth = frame().rect.width() / (2 * std::max(image.columns - 1, 1));
    const double halfHeight = frame().rect.height() / (2 * std::max(image.rows - 1, 1));
    sketch.cells(image, frame().rect.adjusted(-halfWidth, -halfHeight, halfWidth, halfHeight));
    Trace contours(frame().rect.adjusted(-0.01, -0.01, 0.01, 0.01));

    for (const auto& [from, to] : map().contours) {
        contours.moveTo(frame().pixelAt(from.across, from.up));
        contours.lineTo(frame().pixelAt(to.across, to.up));
    }
    sketch.stroke(contours, {QColor(0xe4edf2), 0.7});
}

/// A line along each limit, and hatching over the settings that it rules out.
void MapPlot::drawLimits(Sketch& sketch) const {
    const CellImage& image = map().image;
    const double pitch = 9 * theme().scale;
    const int columns = request().constraints.empty() ? 0 : qRound(frame().rect.width() / pitch);
    const int rows = qRound(frame().rect.height() / pitch);
    const Pen hatching{isLine() ? theme().faint() : translucent(Qt::white, 0.6), 0.9};

    for (int column = 0; column < columns; ++column) {
        for (int row = 0; row < rows; ++row) {
            const double across = (column + 0.5) / columns;
            const double up = (row + 0.5) / rows;
            const int cell = qRound(across * (image.columns - 1)) * image.rows + qRound(up * (image.rows - 1));

            if (request().breaksLimit(sweep().cells[static_cast<std::size_t>(cell)]))
                sketch.line(frame().pixelAt(across - 0.5 / columns, up - 0.5 / rows),
                            frame().pixelAt(across + 0.5 / columns, up + 0.5 / rows), hatching);
        }
    }

    drawOutlined(sketch, scene().sweepMaps->limitContours, {theme().paper(), 4}, limitPen(theme()));

    if (isLine() && request().constraints.contains(measure()))
        sketch.horizontal(frame().y.positionOf(request().constraints.at(measure())), limitPen(theme()));
}

void MapPlot::drawLine(Sketch& sketch) const {
    const std::vector<Measures>& cells = sweep().cells;
    const auto across = [&cells](double cell) {
        return cell / std::max(static_cast<double>(cells.size()) - 1, 1.0);
    };

    Trace trace(frame().rect.adjusted(-0.01, 0, 0.01, 0));
    for (std::size_t i = 0, first = 0; i < cells.size(); ++i) {
        if (const auto cost = cells[i].cost(measure())) {
            const QPointF point(frame().pixelAt(across(static_cast<double>(i)), 0).x(),
                                frame().pixelY(frame().y.positionOf(*cost)));
            if (i == first)
                trace.moveTo(point);

            trace.lineTo(point);
            if (!frame().shows(point))
                sketch.dot(frame().clamped(point), 2, Theme::beyondHeat(point.y() < frame().rect.top()));
        }

        if (i + 1 < cells.size() && cells[i + 1].outcome == cells[i].outcome)
            continue;
        if (!cells[i].reached())
            sketch.fill({frame().pixelAt(across(static_cast<double>(first) - 0.5), 0),
                         frame().pixelAt(across(static_cast<double>(i) + 0.5), 1)},
                        theme().colourOf(cells[i].outcome));
        first = i + 1;
    }
    sketch.stroke(trace, {theme().series(0), 2.2});
}

void MapPlot::drawOverlay(Sketch& sketch) const {
    if (const auto& values = scene().hovered; values && values->size() == sweptAxes().size()) {
        const Pen pen{translucent(isLine() ? theme().ink() : QColor(Qt::white), 0.7), 1};
        sketch.vertical(frame().x.positionOf(values->front()), pen);
        if (!isLine())
            sketch.horizontal(frame().y.positionOf(values->back()), pen);
    }

    QPointF present = pixelOf(scene().present);
    if (isLine()) {
        const auto cost = scene().presentMeasures.value_or(Measures()).cost(measure());
        present.setY(cost ? frame().pixelY(frame().y.positionOf(*cost)) : frame().rect.top() - 1);
    }
    drawPresentMarker(sketch, present);
}

std::optional<SweptValues> MapPlot::settingAt(const QPointF& pixel) const {
    const auto valueOn = [](const SweepAxis& axis, const AxisScale& scale, double position, double pixels) {
        const double fraction = scale.range.fractionOf(position);
        return fraction <= 0 || fraction >= 1 ? axis.at(fraction)
                                              : axis.range.clamp(scale.roundedValueAt(position, pixels));
    };

    std::vector values{valueOn(sweptAxes()[0], frame().x, frame().positionX(pixel.x()), frame().rect.width())};
    if (!isLine())
        values.push_back(valueOn(sweptAxes()[1], frame().y, frame().positionY(pixel.y()), frame().rect.height()));
    return values;
}

std::optional<SweptValues> MapPlot::settingBeside(const QPoint& steps) const {
    const QPointF step(steps.x() * frame().rect.width() / 40, -steps.y() * frame().rect.height() / 40);
    return settingAt(frame().clamped(frame().clamped(pixelOf(scene().present)) + step));
}

} // namespace gainplane
