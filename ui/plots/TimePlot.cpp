#include "ui/plots/TimePlot.h"

#include "core/support/Lists.h"
#include "ui/document/Strings.h"
#include "ui/plots/GroupLayers.h"
#include "ui/plots/PlaneLayers.h"
#include "ui/plots/RangeLayers.h"

#include <QMouseEvent>

namespace gainplane {

namespace {

QString titleOf(TimePlot::Quantity quantity) {
    return std::array{"x(t)", "g(t)", "V(t)"}[static_cast<std::size_t>(quantity)];
}

QString axisTitleOf(TimePlot::Quantity quantity) {
    return std::array{QObject::tr("share x"), QObject::tr("gain g"),
                      QObject::tr("Lyapunov V")}[static_cast<std::size_t>(quantity)];
}

} // namespace

TimePlot::TimePlot(Quantity quantity) : Plot(filled(tr("Plot of %1"), titleOf(quantity))), m_quantity(quantity) {}

void TimePlot::setScene(const Scene& scene) {
    Scene relevant = scene;
    relevant.basins.reset();
    if (std::exchange(m_scene, relevant) != relevant)
        refresh();
}

std::vector<std::size_t> TimePlot::runsShown() const {
    std::vector<std::size_t> runs = m_scene.drawingOrder();
    if (m_quantity == Quantity::Lyapunov)
        std::erase_if(runs, [this](std::size_t run) { return m_scene.lyapunovOf(m_scene.run(run)) == nullptr; });
    return runs;
}

AxisScale TimePlot::lyapunovScale() const {
    double highest = 0;
    for (const std::size_t index : runsShown()) {
        const Run& run = m_scene.run(index);
        if (const double value = (*m_scene.lyapunovOf(run))(run.trajectory->path.at(0)); value < 1e290)
            highest = std::max(highest, value);
    }

    const double top = std::ceil(std::log10(highest > 1e-290 ? highest : 1) + 0.1);
    return {AxisScale::Kind::Log, {top - 6, top}};
}

Plot::Axes TimePlot::axes() const {
    const double horizon = m_scene.exploration ? m_scene.model().horizon : 1;
    Axes result{AxisScale::spanning({0, horizon}, false), m_scene.window.x, tr("time t"), axisTitleOf(m_quantity)};
    if (m_quantity != Quantity::Share)
        result.y = m_quantity == Quantity::Gain ? m_scene.window.g : lyapunovScale();

    const TimeZoom& zoom = m_scene.timeZoom;
    if (zoom.time && zoom.time->low < horizon) // the horizon may have been shortened since
        result.x.range = *zoom.time;
    if (m_quantity != Quantity::Lyapunov)
        result.y.range = (m_quantity == Quantity::Share ? zoom.share : zoom.gain).value_or(result.y.range);

    addSpreads(result);
    addEnvelope(result);
    if (m_hasLegend && m_scene.exploration) {
        constexpr std::size_t mostNamed = 8;
        const Scenario& scenario = m_scene.exploration->scenario;
        if (scenario.pins.empty() && scenario.starts.size() <= mostNamed)
            for (const Run& run : m_scene.exploration->runs)
                result.legend.push_back(
                    {Pen{m_scene.colourOf(run, theme())}, filled(tr("from (%1, %2)"), run.start.x, run.start.g)});
        std::ranges::copy(m_scene.loopEntries(theme()), std::back_inserter(result.legend));
    }
    return result;
}

double TimePlot::heightOf(const AxisScale& axis, const Point& point) const {
    return m_quantity == Quantity::Share ? axis.positionOfShare(point.u) : axis.positionOfGain(point.v);
}

void TimePlot::addSpreads(Axes& axes) const {
    for (const std::size_t index : runsShown()) {
        const Run& run = m_scene.run(index);
        if (!run.ensemble || run.ensemble->spreads.empty())
            continue;

        Graph band{{translucent(m_scene.colourOf(run, theme()), 0.35), 0.5}};
        for (const auto& [time, quantiles] : run.ensemble->spreads) {
            if (!axes.x.range.padded(0.02).contains(time))
                continue;

            band.points.emplace_back(time, heightOf(axes.y, quantiles[0]));
            band.upper.push_back(heightOf(axes.y, quantiles[2]));
        }
        axes.graphs.push_back(band);
    }
}

void TimePlot::addEnvelope(Axes& axes) const {
    const RangeView* view = rangeViewOf(m_scene);
    if (view == nullptr || view->envelope.empty() || m_quantity == Quantity::Lyapunov)
        return;

    Graph band{{translucent(theme().muted(), 0.35), 0.5}};
    for (const auto& [time, envelope] : view->envelope) {
        if (!axes.x.range.padded(0.02).contains(time))
            continue;
        band.points.emplace_back(time, heightOf(axes.y, {envelope.u.low, envelope.v.low}));
        band.upper.push_back(heightOf(axes.y, {envelope.u.high, envelope.v.high}));
    }
    axes.graphs.push_back(band);
}

const Path& TimePlot::pathOf(const Trajectory& trajectory) const {
    // The close-up may still be that of an earlier zoom, while the one for this zoom is being computed.
    const std::vector<PathNode>& nodes = trajectory.closeUp.nodes;
    const Range& shown = frame().x.range;
    const bool covers = nodes.size() > 1 && nodes.front().time <= std::max(shown.low, 0.0) &&
                        nodes.back().time >= std::min(shown.high, trajectory.endTime);

    return covers ? trajectory.closeUp : trajectory.path;
}

QPointF TimePlot::pixelOf(const Run& run, double time) const {
    return pixelOf(time, pathOf(*run.trajectory).at(time), m_scene.lyapunovOf(run));
}

QPointF TimePlot::pixelOf(double time, const Point& point, const Lyapunov* function) const {
    if (m_quantity != Quantity::Lyapunov)
        return frame().pixel(time, heightOf(frame().y, point));
    return frame().pixel(time, frame().y.positionOf(function != nullptr ? (*function)(point) : 0));
}

Trace TimePlot::traceOf(const Path& path, const Lyapunov* function) const {
    Trace trace(frame().rect.adjusted(0, 0, 0.001, 0)); // so that ending at the horizon is not leaving
    trace.follow(path, [&](double time, const Point& point) { return pixelOf(time, point, function); });
    return trace;
}

/// A long path leaves out revolutions that are too dense to tell apart. Their envelope is drawn in their place.
void TimePlot::drawGaps(Sketch& sketch, const Path& path, const Lyapunov* function, const Pen& pen) const {
    Polyline lower;
    Polyline upper;

    for (const Path::Slice& slice : path.summary) {
        const bool isShown =
            slice.hasGap && slice.time.high >= frame().x.range.low && slice.time.low <= frame().x.range.high;
        if (isShown) {
            const auto& [u, v] = slice.envelope;
            const bool isLevel = m_quantity == Quantity::Lyapunov; // V does not swing

            for (const double time : {slice.time.low, std::min(slice.time.high, path.nodes.back().time)}) {
                lower.push_back(pixelOf(time, isLevel ? slice.first : Point{u.low, v.low}, function));
                upper.push_back(pixelOf(time, isLevel ? slice.first : Point{u.high, v.high}, function));
            }
        }

        if (!lower.empty() && (!isShown || &slice == &path.summary.back()))
            sketch.band(std::exchange(lower, {}), std::exchange(upper, {}), pen);
    }
}

std::optional<std::size_t> TimePlot::shockAt(const QPointF& pixel) const {
    const std::vector<Shock>& shocks = m_scene.model().shocks;
    const auto distance = [&](const Shock& shock) { return std::abs(frame().pixelX(shock.time) - pixel.x()); };
    const auto nearest = std::ranges::min_element(shocks, {}, distance);

    if (nearest == shocks.end() || distance(*nearest) > 6 * theme().scale)
        return std::nullopt;
    return static_cast<std::size_t>(nearest - shocks.begin());
}

void TimePlot::drawShocks(Sketch& sketch) const {
    const std::vector<Shock>& shocks = m_scene.model().shocks;
    for (const Shock& shock : shocks) {
        const QPointF top(frame().pixelX(shock.time), frame().rect.top());
        sketch.vertical(shock.time, {translucent(theme().doubt(), 0.7), 1.5});
        sketch.dot(top, 4, theme().doubt());
        if (shocks.size() <= 2 && m_quantity == Quantity::Share && frame().shows(top))
            sketch.label(top + QPointF(0, 14 * theme().scale), tr("shock"), theme().doubt());
    }
}

/// Marks the controller's updates as ticks on the time axis, for the selected run or else the first.
void TimePlot::drawUpdates(Sketch& sketch, const std::vector<std::size_t>& runs) const {
    const std::size_t index = m_scene.selectedRun().value_or(0);
    if (!contains(runs, index))
        return;

    const Run& run = m_scene.run(index);
    for (const double time : run.trajectory->updateTimes) {
        const QPointF foot(frame().pixelX(time), frame().rect.bottom());
        sketch.line(foot, foot - QPointF(0, 6 * theme().scale), {m_scene.colourOf(run, theme()), 1});
    }
}

void TimePlot::drawData(Sketch& sketch) const {
    sketch.namesLines = m_hasLegend;
    if (m_quantity == Quantity::Share && m_scene.shows(Layer::Target))
        sketch.name(
            sketch.horizontal(frame().y.positionOf(m_scene.model().target), {translucent(theme().good(), 0.3), 4}),
            tr("target"), theme().good());
    if (m_quantity == Quantity::Lyapunov && !whyNoLyapunov(m_scene).isEmpty() && runsShown().empty())
        sketch.label(frame().pixelAt(0, 0.4), whyNoLyapunov(m_scene), theme().muted());

    if (m_quantity == Quantity::Gain && m_scene.shows(Layer::Target))
        drawBounds(sketch, m_scene);

    const std::vector<std::size_t> runs = runsShown();
    drawShocks(sketch);
    if (m_quantity != Quantity::Lyapunov) {
        const ToPixel toPixel = [this](double time, const Point& point) { return pixelOf(time, point, nullptr); };
        drawWorstRuns(sketch, m_scene, toPixel);
        drawPlans(sketch, m_scene, toPixel);
    }
    if (m_quantity == Quantity::Share) {
        drawUnreachable(sketch, m_scene, Qt::Vertical);
        drawGroupShares(sketch, m_scene, [this](const Path& path) { return traceOf(path, nullptr); });
    }
    drawUpdates(sketch, runs);
    drawInSlices(sketch, runs,
                 [this](Sketch& onto, const std::vector<std::size_t>& slice) { drawRuns(onto, slice); });
    m_scene.namePins(sketch, legend(),
                     [this](const Run& run) { return traceOf(pathOf(*run.trajectory), m_scene.lyapunovOf(run)); });
}

/// The samples and the median. Each is cut where it leaves the frame, and marked there, so that a gain that runs
/// away does not look as if it were capped.
void TimePlot::drawEnsemble(Sketch& sketch, const Run& run) const {
    const auto draw = [&](const Trace& trace, const Pen& pen) {
        sketch.stroke(trace, pen);
        if (!run.pin && !m_scene.timeZoom.time)
            sketch.exitMarks(trace, pen.colour);
    };

    Trace median(frame().rect.adjusted(0, 0, 0.001, 0));
    for (const auto& [time, quantiles] : run.ensemble->spreads) {
        const QPointF pixel = pixelOf(time, quantiles[1], nullptr);
        if (time == 0)
            median.moveTo(pixel);
        else
            median.lineTo(pixel);
    }

    draw(median, {m_scene.colourOf(run, theme()), 2.6});
    for (const Path& sample : run.ensemble->samples)
        draw(traceOf(sample, nullptr), m_scene.samplePenOf(run, theme()));
}

void TimePlot::drawRuns(Sketch& sketch, const std::vector<std::size_t>& runs) const {
    for (const std::size_t index : runs)
        if (const Run& run = m_scene.run(index); run.ideal)
            sketch.stroke(traceOf(pathOf(*run.ideal), nullptr), m_scene.idealPenOf(run, theme()));

    for (const std::size_t index : runs)
        if (const Run& run = m_scene.run(index); run.ensemble)
            drawEnsemble(sketch, run);

    const std::vector<Trace> traces = m_scene.traces(
        runs, [this](const Run& run) { return traceOf(pathOf(*run.trajectory), m_scene.lyapunovOf(run)); });

    for (std::size_t i = 0; i < runs.size(); ++i) {
        const Run& run = m_scene.run(runs[i]);
        Pen pen = m_scene.penOf(runs[i], theme());
        pen.width = std::max(1.0, 0.8 * pen.width);

        drawGaps(sketch, pathOf(*run.trajectory), m_scene.lyapunovOf(run), pen);
        sketch.stroke(traces[i], pen);
        if (m_quantity != Quantity::Lyapunov && !run.pin && !m_scene.timeZoom.time)
            sketch.exitMarks(traces[i], pen.colour);
    }
}

void TimePlot::drawOverlay(Sketch& sketch) const {
    if (m_scene.hidesAnswers)
        return;
    if (const auto& preview = m_highlights.preview) {
        const auto& ours = m_scene.exploration->lyapunov;
        const Lyapunov* function = ours ? &*ours : nullptr;
        drawGaps(sketch, preview->path, function, previewPen(theme()));
        sketch.stroke(traceOf(preview->path, function), previewPen(theme()));
    }

    if (!m_highlights.time)
        return;

    const double time = *m_highlights.time;
    sketch.vertical(time, {theme().muted(), 1});
    for (const std::size_t index : Scene::withMarkers(runsShown())) {
        const Run& run = m_scene.run(index);
        sketch.ringedDot(pixelOf(run, time), 3.5, m_scene.colourOf(run, theme()), theme().ink());
    }
}

void TimePlot::mousePressEvent(QMouseEvent* event) {
    const double time = frame().positionX(event->position().x());
    const auto distance = [&](std::size_t index) {
        return std::abs(pixelOf(m_scene.run(index), time).y() - event->position().y());
    };

    const std::vector<std::size_t> runs = runsShown();
    if (const auto nearest = std::ranges::min_element(runs, {}, distance);
        nearest != runs.end() && distance(*nearest) < 20)
        emit picked(*nearest);
}

} // namespace gainplane
