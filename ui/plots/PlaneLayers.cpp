#include "ui/plots/PlaneLayers.h"

#include "ui/document/Strings.h"

#include <numbers>

namespace gainplane {

namespace {

using Kind = AxisScale::Kind;

constexpr Range everyGain{0, 1e305};

Pen shareNullclinePen(const Theme& theme) {
    return {translucent(theme.ink(), 0.8), 1.4, Dash::Long};
}

Pen gainNullclinePen(const Theme& theme) {
    return {translucent(theme.ink(), 0.8), 1.8, Dash::Dots};
}

Pen manifoldPen(const Theme& theme, bool stable) {
    return {translucent(stable ? theme.accent() : theme.bad(), 0.45), 4.5, stable ? Dash::Solid : Dash::Long};
}

Pen contourPen(const Theme& theme) {
    return {translucent(theme.series(6), theme.dark ? 0.7 : 0.45), 1.1};
}

Pen linePen(const Theme& theme, Attraction attraction) {
    return {attraction == Attraction::Attracting ? theme.ink() : theme.faint(), 4.5};
}

Pen pivotPen(const Theme& theme) {
    return {translucent(theme.doubt(), 0.4), 4};
}

Pen boundPen(const Theme& theme) {
    return {translucent(theme.bad(), 0.4), 3};
}

QColor targetColour(const Theme& theme) {
    return translucent(theme.good(), 0.22);
}

double logOddsOfPosition(const AxisScale& axis, double position) {
    return axis.kind == Kind::LogOdds ? position : Share::of(position).logOdds;
}

/// Draws a vertical line at the share x, over a range of gains.
void drawUpright(Sketch& sketch, double x, const Range& gains, const Pen& pen) {
    sketch.line(sketch.frame.pixelOfValues(x, gains.low), sketch.frame.pixelOfValues(x, gains.high), pen);
}

void drawBranch(Sketch& sketch, const NullclineBranch& branch, const Range& span, const Pen& pen) {
    const Frame& frame = sketch.frame;
    const Range shown = Range{frame.x.positionOf(span.low), frame.x.positionOf(span.high)}.within(frame.x.range);
    if (shown.size() <= 0)
        return;

    Trace trace(frame.rect);
    const auto curve = [&](double position) {
        const Share share = Share::fromLogOdds(logOddsOfPosition(frame.x, position));
        return frame.pixel(position, frame.y.positionOfGain(branch.logGainAt(share)));
    };

    trace.plot(curve, shown, 16);
    sketch.stroke(trace, pen);
}

void drawEigendirections(Sketch& sketch, const Equilibrium& point, const QPointF& centre) {
    const Frame& frame = sketch.frame;
    const double perX = frame.x.kind == Kind::LogOdds ? 1 / (point.x * (1 - point.x)) : 1;
    const double perG = frame.y.kind == Kind::Log ? 1 / (point.g * std::numbers::ln10) : 1;

    for (const Eigendirection& direction : point.eigendirections()) {
        const QLineF along({}, {direction.x * perX * frame.rect.width() / frame.x.range.size(),
                                -direction.g * perG * frame.rect.height() / frame.y.range.size()});
        if (!std::isnormal(along.length()))
            continue;

        Pen pen{sketch.theme.muted(), 2.4};
        if (direction.eigenvalue < 0)
            pen.colour = sketch.theme.accent();
        else if (direction.eigenvalue > 0)
            pen.colour = sketch.theme.bad();

        for (const double side : {-1.0, 1.0}) {
            const QPointF reach = along.p2() / along.length() * side * 46 * sketch.theme.scale;
            sketch.line(centre, centre + reach, pen);
            if (direction.eigenvalue != 0)
                sketch.chevron(direction.eigenvalue < 0 ? QLineF(centre + reach, centre + 0.45 * reach)
                                                        : QLineF(centre, centre + reach),
                               8, pen);
        }
    }
}

} // namespace

Trace planeTrace(const Frame& frame, const Path& path) {
    Trace trace(frame.rect);
    trace.follow(path, [&frame](double, const Point& point) { return frame.pixel(point); });
    return trace;
}

QPointF screenDirection(const Frame& frame, const Probe& probe, const QPointF& pixel) {
    const Share share = Share::fromLogOdds(logOddsOfPosition(frame.x, frame.positionX(pixel.x())));
    const double gain = std::clamp(frame.y.valueAt(frame.positionY(pixel.y())), 0.0, 1e300);
    const Point rates = probe.velocityAt(share, gain);
    const double alongX = frame.x.kind == Kind::LogOdds ? rates.u : probe.shareRateAt(share, gain);
    const double alongG = rates.v * (frame.y.kind == Kind::Log ? 1 / std::numbers::ln10 : gain);
    const auto inPixels = [](double speed, double pixels, const Range& range) {
        return std::clamp(speed / range.size() * pixels, -1e300, 1e300);
    };

    const QPointF velocity(inPixels(alongX, frame.rect.width(), frame.x.range),
                           -inPixels(alongG, frame.rect.height(), frame.y.range));
    const double speed = std::hypot(velocity.x(), velocity.y());
    return std::isnormal(speed) ? QPointF(velocity.x() / speed, velocity.y() / speed) : QPointF();
}

void drawBasins(Sketch& sketch, const Scene& scene) {
    const Frame& frame = sketch.frame;
    const PlaneWindow& area = scene.basins->area;
    if (area.x.kind != frame.x.kind || (area.g.kind != frame.y.kind && !scene.isUncontrolled()))
        return;

    const Range gains = scene.isUncontrolled() ? Range{-0.3, 0.3} : area.g.range;
    sketch.cells(scene.basins->image,
                 QRectF(frame.pixel(area.x.range.low, gains.high), frame.pixel(area.x.range.high, gains.low)),
                 basinWash);
}

void drawBounds(Sketch& sketch, const Scene& scene) {
    const ControlLimits limits = scene.model().controller.limitsInForce();
    if (limits.floor > 0)
        sketch.horizontal(sketch.frame.y.positionOf(limits.floor), boundPen(sketch.theme));
    if (limits.hasCap())
        sketch.horizontal(sketch.frame.y.positionOf(limits.cap), boundPen(sketch.theme));
}

void drawTarget(Sketch& sketch, const Scene& scene) {
    const Frame& frame = sketch.frame;
    const auto [target, width] = scene.model().aim();
    const double floor = frame.pixelY(scene.isUncontrolled() ? -1 : frame.y.positionOf(0));
    sketch.fill(QRectF(QPointF(frame.pixelX(frame.x.positionOf(target - width)), frame.rect.top()),
                       QPointF(frame.pixelX(frame.x.positionOf(target + width)), floor)),
                targetColour(sketch.theme));

    drawBounds(sketch, scene);
    if (const Controller& controller = scene.model().controller; controller.usesPivot())
        drawUpright(sketch, controller.pivot, everyGain, pivotPen(sketch.theme));
}

void drawField(Sketch& sketch, const Scene& scene) {
    const Frame& frame = sketch.frame;
    const Probe& probe = scene.analysis().probe;
    const double unit = sketch.theme.scale;
    const int columns = std::max(qRound(frame.rect.width() / (34 * unit)), 2);
    const int rows = scene.isUncontrolled() ? 1 : std::max(qRound(frame.rect.height() / (34 * unit)), 2);
    const ControlLimits limits = scene.model().controller.limitsInForce();
    const Range gains{limits.floor - 1e-9, limits.cap};
    const bool onColour = scene.basins && scene.shows(Layer::Basins);
    const Pen pen{onColour ? translucent(sketch.theme.ink(), 0.3) : sketch.theme.faint(), 1};

    for (int column = 0; column < columns; ++column) {
        for (int row = 0; row < rows; ++row) {
            const QPointF centre = frame.pixelAt((column + 0.5) / columns, (row + 0.5) / rows);
            const double x = frame.x.valueAt(frame.positionX(centre.x()));
            if (x < 0 || x > 1 || !gains.contains(frame.y.valueAt(frame.positionY(centre.y()))))
                continue;

            const QPointF half = screenDirection(frame, probe, centre) * 7.5 * unit;
            const QPointF at = centre - QPointF(0, scene.isUncontrolled() ? 20 * unit : 0);
            if (half.isNull())
                continue;

            sketch.stroke(std::array{at - half, at + half}, pen);
            sketch.chevron({at, at + half}, 4, pen);
        }
    }
}

void drawLevelCurves(Sketch& sketch, const Scene& scene) {
    for (const std::vector<Point>& curve : scene.exploration->levelCurves)
        sketch.polyline(curve, contourPen(sketch.theme),
                        [&](const Point& point) { return sketch.frame.pixel(point); });
}

void drawManifolds(Sketch& sketch, const Scene& scene) {
    for (const Manifold& manifold : scene.exploration->manifolds)
        sketch.stroke(planeTrace(sketch.frame, manifold.path), manifoldPen(sketch.theme, manifold.stable));
}

void drawNullclines(Sketch& sketch, const Scene& scene) {
    const Nullclines& nullclines = scene.analysis().nullclines;
    for (const NullclineBranch& branch : nullclines.shareBranches)
        drawBranch(sketch, branch, branch.span, shareNullclinePen(sketch.theme));

    for (const double x : nullclines.shareVerticals)
        drawUpright(sketch, x, everyGain, shareNullclinePen(sketch.theme));
    for (const auto& [x, gains] : nullclines.extremes)
        drawUpright(sketch, x, gains,
                    x == 0 || x == 1 ? Pen{translucent(sketch.theme.ink(), 0.45), 1, Dash::Long}
                                     : shareNullclinePen(sketch.theme));

    for (const double x : nullclines.gainVerticals)
        drawUpright(sketch, x, everyGain, gainNullclinePen(sketch.theme));
    sketch.line(sketch.frame.pixelOfValues(0, 0), sketch.frame.pixelOfValues(1, 0),
                {translucent(sketch.theme.ink(), 0.5), 1.4, Dash::Dots});
}

void drawEquilibriumLines(Sketch& sketch, const Scene& scene) {
    const Frame& frame = sketch.frame;
    for (const EquilibriumLine& line : scene.analysis().lines) {
        for (const EquilibriumLine::Part& part : line.parts) {
            const Pen pen = linePen(sketch.theme, scene.hidesAnswers ? Attraction::Neutral : part.attraction);
            if (line.kind == EquilibriumLine::Kind::Vertical)
                drawUpright(sketch, line.x, part.span, pen);
            else if (line.kind == EquilibriumLine::Kind::Nullcline)
                drawBranch(sketch, part.branch, part.span, pen);
            else if (line.kind == EquilibriumLine::Kind::Floor)
                sketch.line(frame.pixelOfValues(part.span.low, 0), frame.pixelOfValues(part.span.high, 0), pen);
            else
                sketch.fill({frame.pixelOfValues(part.span.low, 0), frame.pixelOfValues(part.span.high, 1e305)},
                            translucent(pen.colour, 0.3));
        }
    }
}

void drawEquilibria(Sketch& sketch, const Scene& scene) {
    const std::vector<Equilibrium>& equilibria = scene.analysis().equilibria;
    for (std::size_t i = 0; i < equilibria.size(); ++i) {
        const QPointF centre = sketch.frame.pixelOfValues(equilibria[i].x, equilibria[i].g);
        if (!sketch.frame.shows(centre))
            continue;
        if (scene.hidesAnswers) {
            // The marker of its type would give the answer away.
            sketch.dot(centre, 4.5, sketch.theme.muted());
            continue;
        }

        if (scene.marks(Selected::equilibrium(i))) {
            sketch.dot(centre, 13, translucent(sketch.theme.accent(), 0.25));
            if (!scene.isUncontrolled())
                drawEigendirections(sketch, equilibria[i], centre);
        }
        sketch.marker(centre, equilibria[i].type);
    }
}

std::vector<LegendEntry> fieldEntries(const Scene& scene, const Theme& theme) {
    const Model& model = scene.model();
    QStringList caveats;
    if (model.isRandom())
        caveats << QObject::tr("without chance");
    if (!model.controller.limitsInForce().isInstant())
        caveats << QObject::tr("if read and enacted at once");
    if (model.gameAt(model.horizon) != model.game)
        caveats << QObject::tr("after the last shock");

    if (caveats.empty())
        return {};
    return {{Pen{theme.faint(), 1}, filled(QObject::tr("field %1"), caveats.join(", "))}};
}

std::vector<LegendEntry> nullclineEntries(const Scene& /*scene*/, const Theme& theme) {
    return {{shareNullclinePen(theme), "x′ = 0"}, {gainNullclinePen(theme), "g′ = 0"}};
}

std::vector<LegendEntry> targetEntries(const Scene& scene, const Theme& theme) {
    std::vector<LegendEntry> entries{{targetColour(theme), QObject::tr("target")}};
    if (scene.model().controller.usesPivot())
        entries.push_back({pivotPen(theme), QObject::tr("pivot")});

    const ControlLimits limits = scene.model().controller.limitsInForce();
    if (limits.floor > 0)
        entries.push_back({boundPen(theme), limits.hasCap() ? QObject::tr("floor and cap") : QObject::tr("floor")});
    else if (limits.hasCap())
        entries.push_back({boundPen(theme), QObject::tr("cap")});

    return entries;
}

std::vector<LegendEntry> equilibriumEntries(const Scene& scene, const Theme& theme) {
    const Analysis& analysis = scene.analysis();
    std::vector<LegendEntry> entries;
    if (scene.hidesAnswers)
        return entries;

    for (const Equilibrium& point : analysis.equilibria)
        entries.push_back({point.type, asText(equilibriumTypeNames[point.type])});

    for (const EquilibriumLine& line : analysis.lines)
        for (const EquilibriumLine::Part& part : line.parts)
            entries.push_back({linePen(theme, part.attraction), part.attraction == Attraction::Attracting
                                                                    ? QObject::tr("attracting equilibria")
                                                                    : QObject::tr("other equilibria")});
    return entries;
}

std::vector<LegendEntry> manifoldEntries(const Scene& scene, const Theme& theme) {
    std::vector<LegendEntry> entries;
    for (const Manifold& manifold : scene.exploration->manifolds)
        entries.push_back({manifoldPen(theme, manifold.stable),
                           manifold.stable ? QObject::tr("stable manifold") : QObject::tr("unstable manifold")});
    return entries;
}

std::vector<LegendEntry> levelEntries(const Scene& /*scene*/, const Theme& theme) {
    return {{contourPen(theme), QObject::tr("levels of V")}};
}

std::vector<LegendEntry> basinEntries(const Scene& scene, const Theme& theme) {
    std::vector<LegendEntry> entries = entriesOf(scene.basins->image, theme, basinWash);
    if (const auto& cycle = scene.basins->cycle; scene.basins->image.hasShade[CellImage::periodic])
        entries.push_back({theme.periodic(),
                           cycle ? filled(QObject::tr("cycle: %1"), cycle->describe()) : QObject::tr("periodic")});
    return entries;
}

} // namespace gainplane
