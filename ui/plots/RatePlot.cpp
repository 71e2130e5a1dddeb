#include "ui/plots/RatePlot.h"

#include "core/support/Numerics.h"

#include <QPainter>

namespace gainplane {

namespace {

Pen curvePen(const Theme& theme) {
    return {theme.accent(), 2};
}

Pen levelPen(const Theme& theme) {
    return {theme.muted(), 1};
}

} // namespace

void RatePlot::setExploration(const ExplorationPtr& exploration) {
    const bool same = m_exploration && exploration && m_exploration->scenario.model == exploration->scenario.model;
    m_exploration = exploration;
    if (same)
        return;

    m_samples = exploration ? exploration->analysis.probe.phiSamples() : std::vector<double>();
    refresh();
}

Plot::Axes RatePlot::axes() const {
    Axes result{{AxisScale::Kind::Linear, Range().padded(0.03)}, {}, tr("share x"), tr("rate φ(x)")};
    if (!m_exploration)
        return result;

    const Probe& probe = m_exploration->analysis.probe;
    const double decay = m_exploration->scenario.model.controller.decay;
    Range values = Range{0, 0}.including(decay);
    for (const double x : m_samples)
        if (const double value = probe.phiAt(x); std::abs(value) < 1e290)
            values = values.including(value);

    if (const auto& floor = m_exploration->analysis.verdict.demands.floor)
        values = values.including(1.3 * (floor->level + decay));

    result.legend = {{curvePen(theme()), "φ"}};
    if (decay > 0)
        result.legend.push_back({levelPen(theme()), tr("decay σ")});
    if (const Demands& demands = m_exploration->analysis.verdict.demands; !demands.signs.empty() || demands.floor)
        result.legend.push_back(
            {translucent(theme().good(), 0.3), decay > 0 ? tr("required") : tr("where it must lie")});

    // Round ends, so that the curve moves with p while the axis mostly stands still.
    const auto rounded = [](double size) { return size > 1e-280 ? roundUpNicely(size) : 0; };
    result.y = AxisScale::spanning(Range{-rounded(-values.low), rounded(values.high)}.padded(0.08), false);
    return result;
}

/// Draws a bar over the values that φ must reach at x, and a red line for any shortfall.
void RatePlot::drawFloor(Sketch& sketch, double x, double level) const {
    const QPointF least = frame().pixel(x, level);
    const QPointF side(5 * theme().scale, 0);
    sketch.line(least, frame().pixel(x, frame().y.range.high), {translucent(theme().good(), 0.6), 4});
    sketch.line(least - side, least + side, {theme().good(), 2});

    const double actual = m_exploration->analysis.probe.phiAt(x);
    if (!(actual <= level))
        return;

    sketch.line(least, frame().pixel(x, frame().y.range.clamp(actual)), {theme().bad(), 2});
    QPainter& painter = sketch.painter();
    painter.setFont(theme().font(10));
    painter.setPen(theme().bad());
    const QString remark = tr("must end above this");
    const double shift =
        x > 0.5 ? -painter.fontMetrics().horizontalAdvance(remark) - 1.5 * side.x() : 1.5 * side.x();
    painter.drawText(least + QPointF(shift, 0.6 * side.x()), remark);
}

void RatePlot::drawData(Sketch& sketch) const {
    const Probe& probe = m_exploration->analysis.probe;
    const double decay = m_exploration->scenario.model.controller.decay;
    const Demands& demands = m_exploration->analysis.verdict.demands;
    const Range& values = frame().y.range;
    for (const Demands::Sign& demand : demands.signs)
        sketch.fill({frame().pixel(demand.span.low, decay),
                     frame().pixel(demand.span.high, demand.sign > 0 ? values.high : values.low)},
                    translucent(theme().good(), 0.16));
    sketch.horizontal(decay, levelPen(theme()));

    if (demands.floor)
        drawFloor(sketch, demands.floor->x, demands.floor->level + decay);

    Trace trace(frame().rect);
    const auto curve = [&](double x) { return frame().pixel(x, probe.phiAt(x)); };
    trace.moveTo(curve(0));
    for (std::size_t i = 1; i < m_samples.size(); ++i)
        trace.curveTo(curve, m_samples[i - 1], m_samples[i]);
    sketch.stroke(trace, curvePen(theme()));

    // Each of these labels goes into the corner that the curve leaves free.
    const bool endsHigh = probe.phiAt(1) >= probe.phiAt(0);
    QPainter& painter = sketch.painter();
    painter.setFont(theme().font(10));
    painter.setPen(theme().muted());
    const QRectF room = frame().rect.adjusted(4, 0, -4, 0);
    if (values.fractionOf(decay) < 0.8)
        painter.drawText(room, static_cast<int>(Qt::AlignTop | (endsHigh ? Qt::AlignLeft : Qt::AlignRight)),
                         tr("g grows"));
    if (values.fractionOf(decay) > 0.2)
        painter.drawText(room, static_cast<int>(Qt::AlignBottom | (endsHigh ? Qt::AlignRight : Qt::AlignLeft)),
                         tr("g fades"));
}

} // namespace gainplane
