#include "ui/plots/TimePlot.h"

#include "ui/document/Strings.h"

#include <QMouseEvent>

namespace gainplane {

namespace {

QString titleOf(TimePlot::Quantity quantity) {
    return std::array{"x(t)", "g(t)", "V(t)"}[static_cast<std::size_t>(quantity)];
}

} // namespace

TimePlot::TimePlot(Quantity quantity, QWidget* parent)
    : Plot("Plot of " + titleOf(quantity), parent), m_quantity(quantity) {}

void TimePlot::setScene(const Scene& scene) {
    Scene relevant = scene;
    relevant.basins.reset();
    if (std::exchange(m_scene, relevant) != relevant)
        refresh();
}

void TimePlot::setHighlights(const Highlights& highlights) {
    if (std::exchange(m_highlights, highlights) != highlights)
        refreshOverlay();
}

std::vector<std::size_t> TimePlot::runsShown() const {
    std::vector<std::size_t> runs = m_scene.drawingOrder();
    if (m_quantity == Quantity::Lyapunov && m_scene.exploration && !m_scene.exploration->lyapunov)
        runs.clear();
    return runs;
}

AxisScale TimePlot::lyapunovScale() const {
    double highest = 0;
    for (const std::size_t index : runsShown())
        if (const auto& function = m_scene.exploration->lyapunov)
            if (const double value = (*function)(m_scene.exploration->runs[index].trajectory->path.at(0));
                value < 1e290)
                highest = std::max(highest, value);
    const double top = std::ceil(std::log10(highest > 1e-290 ? highest : 1) + 0.1);
    return {AxisScale::Kind::Log, {top - 6, top}};
}

Plot::Axes TimePlot::axes() const {
    double horizon = 1;
    if (m_scene.exploration)
        horizon = m_scene.exploration->scenario.model.horizon;
    Axes result{AxisScale::spanning({0, horizon}, false), m_scene.window.x, "t", titleOf(m_quantity)};
    if (m_quantity != Quantity::Share)
        result.y = m_quantity == Quantity::Gain ? m_scene.window.g : lyapunovScale();
    if (m_hasLegend && m_scene.exploration) {
        constexpr std::size_t mostNamed = 8;
        for (const Run& run : m_scene.exploration->runs)
            if (!run.pin && m_scene.exploration->scenario.starts.size() <= mostNamed)
                result.legend.push_back(
                    {Pen{m_scene.colourOf(run, theme())}, qsay("from (", run.start.x, ", ", run.start.g, ")")});
        std::ranges::copy(m_scene.pinEntries(theme()), std::back_inserter(result.legend));
    }
    return result;
}

QPointF TimePlot::pixelOf(double time, const Point& point) const {
    const AxisScale& axis = frame().y;
    if (m_quantity != Quantity::Lyapunov)
        return frame().pixel(time, m_quantity == Quantity::Share ? axis.positionOfShare(point.u)
                                                                 : axis.positionOfGain(point.v));
    const auto& function = m_scene.exploration->lyapunov;
    return frame().pixel(time, axis.positionOf(function ? (*function)(point) : 0));
}

Trace TimePlot::traceOf(const Path& path) const {
    Trace trace(frame().rect.adjusted(0, 0, 0.001, 0)); // so that ending at the horizon is not leaving
    trace.follow(path, [this](double time, const Point& point) { return pixelOf(time, point); });
    return trace;
}

void TimePlot::drawData(Sketch& sketch) const {
    if (!m_scene.exploration)
        return;
    if (m_quantity == Quantity::Share && m_scene.shows(Layer::Target))
        sketch.horizontal(frame().y.positionOf(m_scene.exploration->scenario.model.target),
                          {translucent(theme().good(), 0.3), 4});
    if (m_quantity == Quantity::Lyapunov && !m_scene.exploration->lyapunov)
        sketch.label(frame().pixelAt(0, 0.4), "only for set points", theme().muted());
    const std::vector<std::size_t> runs = runsShown();
    const std::vector<Trace> traces = m_scene.traces(runs, [this](const Path& path) { return traceOf(path); });
    for (std::size_t i = 0; i < runs.size(); ++i) {
        Pen pen = m_scene.penOf(runs[i], theme());
        pen.width = std::max(1.0, 0.8 * pen.width);
        sketch.stroke(traces[i], pen);
        if (m_quantity != Quantity::Lyapunov && !m_scene.exploration->runs[runs[i]].pin)
            sketch.exitMarks(traces[i], pen.colour);
    }
}

void TimePlot::drawOverlay(Sketch& sketch) const {
    if (!m_scene.exploration || m_scene.hidesAnswers)
        return;
    if (m_highlights.preview)
        sketch.stroke(traceOf(m_highlights.preview->path), previewPen(theme()));
    if (!m_highlights.time)
        return;
    const double time = *m_highlights.time;
    sketch.vertical(time, {theme().muted(), 1});
    for (const std::size_t index : runsShown()) {
        const Run& run = m_scene.exploration->runs[index];
        sketch.ringedDot(pixelOf(time, run.trajectory->path.at(time)), 3.5, m_scene.colourOf(run, theme()),
                         theme().ink());
    }
}

void TimePlot::mousePressEvent(QMouseEvent* event) {
    const double time = frame().positionX(event->position().x());
    const auto distance = [&](std::size_t index) {
        return std::abs(pixelOf(time, m_scene.exploration->runs[index].trajectory->path.at(time)).y() -
                        event->position().y());
    };
    const std::vector<std::size_t> runs = runsShown();
    if (const auto nearest = std::ranges::min_element(runs, {}, distance);
        nearest != runs.end() && distance(*nearest) < 20)
        emit picked(*nearest);
}

} // namespace gainplane
