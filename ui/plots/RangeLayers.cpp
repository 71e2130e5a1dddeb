#include "ui/plots/RangeLayers.h"

#include "ui/document/Strings.h"

namespace gainplane {

namespace {

Pen worstPen(const Theme& theme) {
    return {theme.bad(), 1.8, Dash::DashDot};
}

Pen samplePen(const Theme& theme) {
    return {translucent(theme.muted(), 0.35), 1};
}

Pen planPen(const Theme& theme) {
    return {theme.series(6), 2.4};
}

Trace traceThrough(const Path& path, const Frame& frame, const ToPixel& toPixel) {
    Trace trace(frame.rect.adjusted(0, 0, 0.001, 0));
    trace.follow(path, toPixel);
    return trace;
}

QString nameOfWorstRun(const RangeView::WorstRun& run) {
    if (!run.found.measures.reached())
        return run.found.measures.outcome == Outcome::Unsettled ? QObject::tr("unsettled") : QObject::tr("misses");
    if (run.measures == std::vector{Measure::SettlingTime})
        return QObject::tr("slowest");

    QStringList titles;
    for (const Measure measure : run.measures)
        titles << asText(measureTitles[measure]);
    return titles.size() > 2 ? QObject::tr("worst case") : filled(QObject::tr("worst %1"), titles.join(", "));
}

} // namespace

const RangeView* rangeViewOf(const Scene& scene) {
    return scene.exploration && !scene.hidesAnswers ? scene.exploration->rangeView.get() : nullptr;
}

void drawCaseSamples(Sketch& sketch, const Scene& scene, const ToPixel& toPixel) {
    const Scenario& scenario = scene.exploration->scenario;
    const auto rangeOr = [&scenario](Setting setting, double value) {
        return scenario.ranges.contains(setting) ? scenario.ranges.at(setting) : Range{value, value};
    };

    if (scenario.ranges.contains(Setting::X0) || scenario.ranges.contains(Setting::G0)) {
        const double reach = 4 * sketch.theme.scale;
        for (const Start& start :
             std::span(scenario.starts).first(std::min<std::size_t>(scenario.starts.size(), 12))) {
            const Range shares = rangeOr(Setting::X0, start.x);
            const Range gains = rangeOr(Setting::G0, start.g);
            const QRectF area(toPixel(0, Point::of(shares.low, gains.high)),
                              toPixel(0, Point::of(shares.high, gains.low)));
            sketch.fill(area.adjusted(-reach, -reach, reach, reach), translucent(sketch.theme.doubt(), 0.25));
        }
    }

    // These are background, so they are drawn piece by piece, which lets labels lie on them.
    if (const RangeView* view = rangeViewOf(scene)) {
        for (const Path& path : view->samples) {
            const Trace trace = traceThrough(path, sketch.frame, toPixel);
            for (const Polyline& piece : trace.pieces())
                sketch.stroke(piece, samplePen(sketch.theme));
        }
    }
}

void drawWorstRuns(Sketch& sketch, const Scene& scene, const ToPixel& toPixel) {
    const RangeView* view = rangeViewOf(scene);
    if (view == nullptr)
        return;

    for (const RangeView::WorstRun& run : view->worstRuns) {
        const Trace trace = traceThrough(run.path, sketch.frame, toPixel);
        sketch.stroke(trace, worstPen(sketch.theme));
        sketch.name(trace, nameOfWorstRun(run), sketch.theme.bad());
    }
}

const RangeView::WorstRun* worstRunAt(const QPointF& pixel, const Frame& frame, const Scene& scene,
                                      const ToPixel& toPixel) {
    const RangeView* view = rangeViewOf(scene);
    if (view == nullptr)
        return nullptr;

    // A trace that is cut to a small square around the pixel has a piece only if the curve passes through that.
    constexpr double reach = 4;
    const Frame near{QRectF(pixel, QSizeF()).adjusted(-reach, -reach, reach, reach), frame.x, frame.y};
    for (const RangeView::WorstRun& run : view->worstRuns)
        if (!traceThrough(run.path, near, toPixel).pieces().empty())
            return &run;
    return nullptr;
}

void drawPlans(Sketch& sketch, const Scene& scene, const ToPixel& toPixel) {
    const RangeView* view = rangeViewOf(scene);
    if (view == nullptr || !scene.shows(Layer::Plan))
        return;

    const Theme& theme = sketch.theme;
    const auto pixelOf = [&toPixel](const PlanPoint& point) {
        return toPixel(point.time, {point.logOdds, Point::of(0.5, point.gain).v});
    };
    for (const RangeView::PlanRun& plan : view->plans) {
        if (const auto& failure = plan.comparison.failure(); failure && &plan == &view->plans.front()) {
            const Trace feedback = traceThrough(plan.feedback, sketch.frame, toPixel);
            sketch.stroke(feedback, {theme.good(), 1.6, Dash::Short});
            sketch.name(feedback, filled(QObject::tr("feedback at %1"), failure->text), theme.good());

            // It begins as the plan does, so only its second half carries the name.
            const Pen pen{theme.bad(), 2, Dash::Short};
            const std::span<const PlanPoint> points(plan.failing);
            const std::size_t middle = std::min(points.size() / 2 + 1, points.size() - 1);
            sketch.polyline(points.first(middle + 1), pen, pixelOf);
            sketch.name(sketch.polyline(points.subspan(middle), pen, pixelOf),
                        filled(QObject::tr("the plan at %1"), failure->text), theme.bad());
        }
        if (!plan.points.empty())
            sketch.name(sketch.polyline(plan.points, planPen(theme), pixelOf), QObject::tr("cheapest plan"),
                        planPen(theme).colour);
    }
}

std::vector<LegendEntry> rangeEntries(const Scene& scene, const Theme& theme) {
    if (scene.exploration->scenario.ranges.empty())
        return {};
    return {{worstPen(theme), QObject::tr("worst found")}, {samplePen(theme), QObject::tr("other cases"), true}};
}

QString whyNoPlans(const Scene& scene) {
    return asText(whyNoPlan(scene.model()));
}

} // namespace gainplane
