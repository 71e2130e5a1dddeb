#include "ui/plots/RatePlot.h"

#include "core/support/Numerics.h"

namespace gainplane {

RatePlot::RatePlot(QWidget* parent) : Plot("Plot of the rate φ", parent) {}

void RatePlot::setExploration(const ExplorationPtr& exploration) {
    const bool same = m_exploration && exploration && m_exploration->scenario.model == exploration->scenario.model;
    m_exploration = exploration;
    if (same)
        return;

    m_samples = exploration ? exploration->analysis.probe.phiSamples() : std::vector<double>();
    refresh();
}

Plot::Axes RatePlot::axes() const {
    Axes result{
        {AxisScale::Kind::Linear, Range().padded(0.03)}, {}, m_hasTitles ? "x" : "", m_hasTitles ? "φ(x)" : ""};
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

    // Round ends, so that the curve moves with p while the axis mostly stands still.
    const auto rounded = [](double size) { return size > 1e-280 ? roundUpNicely(size) : 0; };
    result.y = AxisScale::spanning(Range{-rounded(-values.low), rounded(values.high)}.padded(0.08), false);
    return result;
}

void RatePlot::drawData(Sketch& sketch) const {
    if (!m_exploration)
        return;

    const Probe& probe = m_exploration->analysis.probe;
    const double decay = m_exploration->scenario.model.controller.decay;
    const Demands& demands = m_exploration->analysis.verdict.demands;
    const Range& values = frame().y.range;
    for (const Demands::Sign& demand : demands.signs)
        sketch.fill({frame().pixel(demand.span.low, decay),
                     frame().pixel(demand.span.high, demand.sign > 0 ? values.high : values.low)},
                    translucent(theme().good(), 0.16));
    sketch.horizontal(decay, {theme().muted(), 1});

    if (demands.floor) {
        const QPointF least = frame().pixel(demands.floor->x, demands.floor->level + decay);
        const QPointF side(5 * theme().scale, 0);
        sketch.line(least, frame().pixel(demands.floor->x, values.high), {translucent(theme().good(), 0.6), 4});
        sketch.line(least - side, least + side, {theme().good(), 2});
    }

    Trace trace(frame().rect);
    const auto curve = [&](double x) { return frame().pixel(x, probe.phiAt(x)); };
    trace.moveTo(curve(0));
    for (std::size_t i = 1; i < m_samples.size(); ++i)
        trace.curveTo(curve, m_samples[i - 1], m_samples[i]);
    sketch.stroke(trace, {theme().accent(), 2});
}

} // namespace gainplane
