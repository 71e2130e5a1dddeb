#include "ui/plots/PhasePlot.h"

#include "ui/document/Strings.h"
#include "ui/plots/GroupLayers.h"
#include "ui/plots/LayerTable.h"
#include "ui/plots/PlaneLayers.h"
#include "ui/plots/RangeLayers.h"

namespace gainplane {

namespace {

/// At even distances along the curve on screen, however the speed varies.
void drawArrows(Sketch& sketch, const Trace& trace, const Pen& pen, bool backward, int most) {
    double untilNext = 55 * sketch.theme.scale;
    for (const Polyline& piece : trace.pieces()) {
        for (std::size_t i = 1; i < piece.size() && most > 0; ++i) {
            const QLineF segment(piece[i - 1], piece[i]);
            const double length = segment.length();
            if (untilNext < length) {
                const QPointF tip = segment.pointAt(untilNext / length);
                sketch.chevron({backward ? segment.p2() : segment.p1(), tip}, 4 + 1.5 * pen.width,
                               {pen.colour, pen.width});
                untilNext += 210 * sketch.theme.scale;
                --most;
            }
            untilNext -= length;
        }
    }
}

} // namespace

void PhasePlot::setScene(const Scene& scene) {
    if (std::exchange(m_scene, scene) != scene)
        refresh();
}

Plot::Axes PhasePlot::axes() const {
    Axes result{m_scene.window.x, m_scene.window.g,
                filled(tr("x, the share playing %1"), m_scene.actions[0]).simplified().left(70), tr("gain g")};
    result.actions = m_scene.actions;
    if (m_scene.isUncontrolled()) {
        result.y = shareRateScale(m_scene);
        result.yTitle = tr("x′, how fast x changes");
    }

    if (m_scene.exploration && m_scene.shows(Layer::Legend))
        result.legend = planeLegend(m_scene, theme());
    if (m_scene.basins && m_scene.shows(Layer::Basins) && !m_scene.hidesAnswers)
        if (const CellImage& image = m_scene.basins->image; image.scale && image.measure)
            result.colourBar = {*image.scale,
                                asText(costTitle(*image.measure, m_scene.basins->request.model.isRandom())),
                                {},
                                basinWash};
    return result;
}

void PhasePlot::drawData(Sketch& sketch) const {
    if (!m_scene.exploration)
        return;
    sketch.namesLines = m_scene.shows(Layer::Legend);
    drawLayers(sketch, m_scene, &LayerRow::beneathRuns);
    drawUnreachable(sketch, m_scene, Qt::Horizontal);

    // The phase line, unless it is drawn as a line of equilibria.
    if (m_scene.isUncontrolled() && (m_scene.analysis().lines.empty() || !m_scene.shows(Layer::Equilibria)))
        sketch.line(frame().pixelOfValues(0, 0), frame().pixelOfValues(1, 0), {theme().faint(), 1.5});

    const ToPixel toPixel = [this](double, const Point& point) { return pixelOf(point); };
    drawCaseSamples(sketch, m_scene, toPixel);
    drawWorstRuns(sketch, m_scene, toPixel);
    drawPlans(sketch, m_scene, toPixel);

    drawInSlices(sketch, m_scene.startOrder(), [this](Sketch& onto, const std::vector<std::size_t>& slice) {
        std::vector<std::size_t> computed = slice;
        std::erase_if(computed, [this](std::size_t run) { return !m_scene.showsCurveOf(run); });
        drawRuns(onto, computed);
        drawStarts(onto, slice);
    });
    drawLayers(sketch, m_scene, &LayerRow::aboveRuns);
    m_scene.namePins(sketch, legend(), [this](const Run& run) { return traceOf(run.trajectory->path); });
}

std::optional<Case> PhasePlot::worstCaseAt(const QPointF& pixel) const {
    const auto* run =
        worstRunAt(pixel, frame(), m_scene, [this](double, const Point& point) { return pixelOf(point); });
    return run != nullptr ? std::optional(run->found.at) : std::nullopt;
}

QPointF PhasePlot::pixelOf(const Point& point) const {
    return m_scene.isUncontrolled() ? frame().pixel(frame().x.positionOfShare(point.u), 0) : frame().pixel(point);
}

Trace PhasePlot::traceOf(const Path& path) const {
    Trace trace(frame().rect);
    trace.follow(path, [this](double, const Point& point) { return pixelOf(point); });
    return trace;
}

void PhasePlot::drawRuns(Sketch& sketch, const std::vector<std::size_t>& runs) const {
    const std::vector<Trace> traces =
        m_scene.traces(runs, [this](const Run& run) { return traceOf(run.trajectory->path); });
    const bool hasArrows = m_scene.shows(Layer::Arrows) && !m_scene.model().isRandom();
    const int arrows = hasArrows ? m_scene.runStyle().arrows : 0;

    for (const std::size_t index : runs)
        if (const Run& run = m_scene.run(index); run.ideal)
            sketch.stroke(traceOf(run.ideal->path), m_scene.idealPenOf(run, theme()));

    for (const std::size_t index : runs)
        if (const Run& run = m_scene.run(index); run.ensemble)
            for (const Path& sample : run.ensemble->samples) {
                const Trace trace = traceOf(sample);
                const Pen pen = m_scene.samplePenOf(run, theme());
                sketch.stroke(trace, pen);
                sketch.exitMarks(trace, pen.colour);
            }

    for (std::size_t i = 0; i < runs.size(); ++i) {
        const Pen pen = m_scene.penOf(runs[i], theme());
        const Pen paler{translucent(pen.colour, 0.5 * pen.colour.alphaF()), pen.width, pen.dash};
        const Trace past = traceOf(m_scene.run(runs[i]).trajectory->past);
        sketch.stroke(past, paler);
        drawArrows(sketch, past, paler, true, arrows);
        sketch.stroke(traces[i], pen);
        drawArrows(sketch, traces[i], pen, false, arrows);
        sketch.exitMarks(traces[i], pen.colour);
    }
}

void PhasePlot::drawStarts(Sketch& sketch, const std::vector<std::size_t>& runs) const {
    const double radius = m_scene.runStyle().startRadius;

    for (const std::size_t i : runs) {
        const Run& run = m_scene.run(i);
        const QPointF centre = frame().pixelOfValues(run.start.x, m_scene.isUncontrolled() ? 0 : run.start.g);
        const QColor colour = m_scene.colourOf(run, theme());
        if (m_scene.marks(Selected::run(i)))
            sketch.dot(centre, 10, translucent(colour, 0.3));
        sketch.ringedDot(centre, run.pin ? 0.7 * radius : radius, colour, theme().paper());
    }
}

void PhasePlot::drawOverlay(Sketch& sketch) const {
    for (const std::vector<Point>& stroke : m_highlights.sketch)
        sketch.polyline(stroke, {translucent(theme().doubt(), m_scene.hidesAnswers ? 0.8 : 0.35), 5},
                        [this](const Point& point) { return pixelOf(point); });

    if (m_highlights.preview && !m_scene.hidesAnswers) {
        const Trace trace = traceOf(m_highlights.preview->path);
        sketch.stroke(trace, previewPen(theme()));
        drawArrows(sketch, trace, previewPen(theme()), false, 2);
        sketch.exitMarks(trace, previewPen(theme()).colour);
    }

    if (m_highlights.time) {
        for (const std::size_t index : Scene::withMarkers(m_scene.drawingOrder())) {
            const Run& run = m_scene.run(index);
            sketch.ringedDot(pixelOf(run.trajectory->path.at(*m_highlights.time)), run.pin ? 4 : 6,
                             m_scene.colourOf(run, theme()), theme().ink());
        }
    }

    if (m_crosshair) {
        const double reach = 12 * theme().scale;
        for (const QPointF& arm : {QPointF(reach, 0), QPointF(0, reach)})
            sketch.line(*m_crosshair - arm, *m_crosshair + arm, {theme().accent(), 2});
    }

    if (!m_hint.isEmpty())
        sketch.label(frame().pixelAt(0.08, 0.08), m_hint, theme().accent());
}

} // namespace gainplane
