#include "ui/plots/FitPlot.h"

#include "core/fit/FitWords.h"
#include "ui/document/Strings.h"

#include <QPainter>
#include <QSet>

namespace gainplane {

namespace {

/// About 95 % of the residuals lie within this, if the curve is right.
constexpr double usualResidual = 2;

/// With more series than this, bands would hide the points.
constexpr std::size_t mostBands = 12;

} // namespace

FitPlot::FitPlot(Quantity quantity)
    : Plot(quantity == Quantity::Shares ? tr("Measurements") : tr("Residuals")), m_quantity(quantity) {}

void FitPlot::setScene(const FitScene& scene) {
    if (std::exchange(m_scene, scene) != scene)
        refresh();
}

/// Shares that keep to one half get the whole height, with the nearer edge still in view.
Range FitPlot::heights() const {
    if (m_quantity == Quantity::Shares) {
        const Range seen = m_scene.data->shares();
        return seen.high < 0.5 ? Range{0, 1.15 * seen.high}
                               : Range{seen.low > 0.5 ? 1 - 1.15 * (1 - seen.low) : 0, 1};
    }

    double reach = usualResidual + 1;
    for (std::size_t index = 0; m_scene.fit && index < m_scene.fit->series.size(); ++index)
        for (const double residual : m_scene.fit->series[index].residuals)
            reach = std::max(reach, std::abs(residual));
    return {-reach, reach};
}

std::vector<LegendEntry> FitPlot::legendOfSeries() const {
    const std::vector<Series>& all = m_scene.data->series;
    std::vector<LegendEntry> legend;
    for (std::size_t index = 0; all.size() > 1 && all.size() <= Theme::seriesCount && index < all.size(); ++index)
        legend.push_back(
            {Pen{theme().series(index)},
             asText(shortened(all[index].name.empty() ? std::to_string(index + 1) : all[index].name, 20))});

    if (all.size() > Theme::seriesCount)
        legend.push_back(LegendEntry::remark(filled(tr("%1 series, each with its own start"), all.size())));
    if (all.size() == 1)
        legend.push_back({Pen{theme().series(0)}, tr("fitted game")});
    if (all.size() <= mostBands)
        legend.push_back({translucent(all.size() == 1 ? theme().series(0) : theme().muted(), 0.25),
                          tr("95 % band of the curve")});
    return legend;
}

Plot::Axes FitPlot::axes() const {
    if (!m_scene.data)
        return {.isBare = true};

    const Measurements& measured = *m_scene.data;
    Axes result{AxisScale::spanning(Range{0, measured.longestSpan()}.padded(0.02), false),
                AxisScale::spanning(heights().padded(0.03), false), asText(timeTitleOf(measured)), tr("residual")};
    if (m_quantity == Quantity::Shares) {
        result.yTitle = filled(tr("x, playing %1"), shortened(actionNameIn(measured, 0), 28));
        result.legend = legendOfSeries();
    }
    return result;
}

void FitPlot::drawData(Sketch& sketch) const {
    if (m_quantity == Quantity::Residuals) {
        const Range& times = frame().x.range;
        sketch.fill({frame().pixel(times.low, usualResidual), frame().pixel(times.high, -usualResidual)},
                    translucent(theme().muted(), 0.1));
        sketch.horizontal(0, {theme().muted(), 1});
    } else if (m_scene.fit) {
        drawCurves(sketch);
    }
    drawPoints(sketch);
}

void FitPlot::drawCurves(Sketch& sketch) const {
    const std::vector<FittedSeries>& all = m_scene.fit->series;
    for (std::size_t index = 0; all.size() <= mostBands && index < all.size(); ++index) {
        QPolygonF outline;
        for (const FittedSeries::Node& node : all[index].curve) {
            outline.prepend(frame().clamped(frame().pixel(node.time, node.band.low)));
            outline.append(frame().clamped(frame().pixel(node.time, node.band.high)));
        }

        QPainter& painter = sketch.painter();
        painter.setPen(Qt::NoPen);
        painter.setBrush(translucent(theme().series(index), 0.2));
        painter.drawPolygon(outline);
    }

    for (std::size_t index = 0; index < all.size(); ++index)
        sketch.polyline(all[index].curve, {theme().series(index), all.size() <= mostBands ? 2.0 : 1.0},
                        [this](const FittedSeries::Node& node) { return frame().pixel(node.time, node.share); });
}

void FitPlot::drawPoints(Sketch& sketch) const {
    const Measurements& measured = *m_scene.data;
    const double radius = std::clamp(45 / std::sqrt(static_cast<double>(measured.size())), 1.2, 3.2);

    // Of many points on one spot only the first is drawn.
    QSet<QPoint> taken;
    for (std::size_t index = 0; index < measured.series.size(); ++index) {
        const std::vector<Observation>& points = measured.series[index].points;
        for (std::size_t i = 0; i < points.size(); ++i) {
            const QPointF pixel = frame().pixel(points[i].time, m_quantity == Quantity::Shares
                                                                    ? points[i].share()
                                                                    : m_scene.fit->series[index].residuals[i]);
            if (const QPoint spot = (pixel / (1.5 * theme().scale)).toPoint(); !taken.contains(spot)) {
                taken.insert(spot);
                sketch.dot(pixel, radius, theme().series(index));
            }
        }
    }
}

} // namespace gainplane
