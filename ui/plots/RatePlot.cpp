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

    if (const Demands& demands = m_exploration->analysis.verdict.demands; !demands.signs.empty() || demands.floor)
        result.legend = {{translucent(theme().good(), 0.3), tr("where φ must lie")}};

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
    sketch.label(least, tr("must end above this"), theme().bad());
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
    if (const Trace level = sketch.horizontal(decay, levelPen(theme())); decay > 0)
        sketch.name(level, tr("decay σ"), theme().muted());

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
    if (values.fractionOf(decay) < 0.8)
        sketch.label(frame().pixelAt(endsHigh ? 0 : 1, 1), tr("g grows"), theme().muted());
    if (values.fractionOf(decay) > 0.2)
        sketch.label(frame().pixelAt(endsHigh ? 1 : 0, 0), tr("g fades"), theme().muted());
}

} // namespace gainplane
