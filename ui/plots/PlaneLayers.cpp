#include "ui/plots/PlaneLayers.h"

#include "core/support/Lists.h"
#include "core/support/Numerics.h"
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
Trace drawUpright(Sketch& sketch, double x, const Range& gains, const Pen& pen) {
    return sketch.line(sketch.frame.pixelOfValues(x, gains.low), sketch.frame.pixelOfValues(x, gains.high), pen);
}

Trace drawBranch(Sketch& sketch, const NullclineBranch& branch, const Range& span, const Pen& pen) {
    const Frame& frame = sketch.frame;
    const Range shown = Range{frame.x.positionOf(span.low), frame.x.positionOf(span.high)}.within(frame.x.range);
    Trace trace(frame.rect);
    if (shown.size() <= 0)
        return trace;

    const auto curve = [&](double position) {
        const Share share = Share::fromLogOdds(logOddsOfPosition(frame.x, position));
        return frame.pixel(position, frame.y.positionOfGain(branch.logGainAt(share)));
    };

    trace.plot(curve, shown, 16);
    sketch.stroke(trace, pen);
    return trace;
}

double uncontrolledRateAt(const Scene& scene, double position) {
    return scene.analysis().probe.shareRateAt(Share::fromLogOdds(logOddsOfPosition(scene.window.x, position)), 0);
}

/// The positions on the x axis that are in view, and that x can have.
Range reachablePositions(const Scene& scene) {
    const AxisScale& axis = scene.window.x;
    const Range shares = scene.model().population.revision().shares();
    return axis.range.within({axis.positionOf(shares.low), axis.positionOf(shares.high)});
}

/// The graph of x′ over the phase line, whose sign gives the direction of the arrows.
void drawShareRate(Sketch& sketch, const Scene& scene) {
    const Frame& frame = sketch.frame;
    const Range shown = reachablePositions(scene);
    if (shown.size() <= 0)
        return;

    Trace trace(frame.rect);
    trace.plot([&](double position) { return frame.pixel(position, uncontrolledRateAt(scene, position)); }, shown,
               32);
    sketch.stroke(trace, {sketch.theme.muted(), 1.6});
    sketch.name(trace, "x′", sketch.theme.muted());
}

/// Marks x*, where both actions pay the same without an incentive.
void nameMixedShare(Sketch& sketch, const Scene& scene) {
    const Game& game = scene.model().gameAt(scene.model().horizon);
    if (!sketch.namesLines ||
        !contains(std::array{GameClass::Coordination, GameClass::AntiCoordination}, game.gameClass()))
        return;

    const double x = game.advantage().zero();
    const auto isThere = [x](const Equilibrium& point) { return point.g == 0 && std::abs(point.x - x) < 1e-9; };
    if (std::ranges::any_of(scene.analysis().equilibria, isThere))
        sketch.label(sketch.frame.pixelOfValues(x, 0), "x*", sketch.theme.ink());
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

AxisScale shareRateScale(const Scene& scene) {
    constexpr int samples = 64;
    Range rates{0, 0};
    const Range shown = reachablePositions(scene);
    for (int i = 0; i <= samples && scene.analysis().probe.knowsVelocity(); ++i)
        rates = rates.including(uncontrolledRateAt(scene, shown.at(static_cast<double>(i) / samples)));

    // A round end lets the graph move with the payoffs while the axis mostly stands still.
    const double fastest = std::max(-rates.low, rates.high);
    const double reach = fastest > 1e-280 ? 1.1 * roundUpNicely(fastest) : 1;
    return {Kind::Linear, {-reach, reach}};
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
    if (!scene.basins)
        return;

    const Frame& frame = sketch.frame;
    const PlaneWindow& area = scene.basins->area;
    if (area.x.kind != frame.x.kind || (area.g.kind != frame.y.kind && !scene.isUncontrolled()))
        return;

    const Range gains = scene.isUncontrolled() ? frame.y.range : area.g.range;
    sketch.cells(scene.basins->image,
                 QRectF(frame.pixel(area.x.range.low, gains.high), frame.pixel(area.x.range.high, gains.low)),
                 basinWash);
}

void drawBounds(Sketch& sketch, const Scene& scene) {
    const ControlLimits limits = scene.model().controller.limitsInForce();
    const auto draw = [&sketch](double gain, const QString& name) {
        sketch.name(sketch.horizontal(sketch.frame.y.positionOf(gain), boundPen(sketch.theme)), name,
                    sketch.theme.bad());
    };

    if (limits.floor > 0)
        draw(limits.floor, QObject::tr("floor"));
    if (limits.hasCap())
        draw(limits.cap, QObject::tr("cap"));
}

void drawTarget(Sketch& sketch, const Scene& scene) {
    const Frame& frame = sketch.frame;
    const auto [target, width] = scene.model().aim();
    const double floor = scene.isUncontrolled() ? frame.rect.bottom() : frame.pixelY(frame.y.positionOf(0));
    const QRectF band(QPointF(frame.pixelX(frame.x.positionOf(target - width)), frame.rect.top()),
                      QPointF(frame.pixelX(frame.x.positionOf(target + width)), floor));
    sketch.fill(band, targetColour(sketch.theme));

    for (const double side : {band.right(), band.left()}) {
        Trace edge(frame.rect);
        edge.moveTo({side, band.top()});
        edge.lineTo({side, band.bottom()});
        std::ranges::for_each(edge.pieces(), [&sketch](const Polyline& piece) { sketch.keepClear(piece); });
        sketch.name(edge, QObject::tr("target"), sketch.theme.good());
    }

    drawBounds(sketch, scene);
    if (const Controller& controller = scene.model().controller; controller.usesPivot())
        sketch.name(drawUpright(sketch, controller.pivot, everyGain, pivotPen(sketch.theme)), QObject::tr("pivot"),
                    sketch.theme.doubt());
}

void drawField(Sketch& sketch, const Scene& scene) {
    const Frame& frame = sketch.frame;
    const Probe& probe = scene.analysis().probe;
    const double unit = sketch.theme.scale;
    const int columns = std::max(qRound(frame.rect.width() / (34 * unit)), 2);
    const int rows = scene.isUncontrolled() ? 1 : std::max(qRound(frame.rect.height() / (34 * unit)), 2);
    const ControlLimits limits = scene.model().controller.limitsInForce();
    const Range gains{limits.floor - 1e-9, limits.cap};
    const Range shares = scene.model().population.revision().shares();
    if (scene.isUncontrolled())
        drawShareRate(sketch, scene);

    const bool onColour = scene.basins && scene.shows(Layer::Basins);
    const Pen pen{onColour ? translucent(sketch.theme.ink(), 0.3) : sketch.theme.faint(), 1};

    for (int column = 0; column < columns; ++column) {
        for (int row = 0; row < rows; ++row) {
            const QPointF centre = frame.pixelAt((column + 0.5) / columns, (row + 0.5) / rows);
            const double x = frame.x.valueAt(frame.positionX(centre.x()));
            const double gain = scene.isUncontrolled() ? 0 : frame.y.valueAt(frame.positionY(centre.y()));
            if (!shares.contains(x) || !gains.contains(gain))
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
    const auto toPixel = [&sketch](const Point& point) { return sketch.frame.pixel(point); };
    for (const std::vector<Point>& curve : scene.exploration->levelCurves)
        sketch.name(sketch.polyline(curve, contourPen(sketch.theme), toPixel), QObject::tr("levels of V"),
                    sketch.theme.series(6));
}

void drawManifolds(Sketch& sketch, const Scene& scene) {
    for (const Manifold& manifold : scene.exploration->manifolds) {
        const Trace trace = planeTrace(sketch.frame, manifold.path);
        const Pen pen = manifoldPen(sketch.theme, manifold.stable);
        sketch.stroke(trace, pen);
        sketch.name(trace, manifold.stable ? QObject::tr("stable manifold") : QObject::tr("unstable manifold"),
                    translucent(pen.colour, 1));
    }
}

void drawNullclines(Sketch& sketch, const Scene& scene) {
    const Nullclines& nullclines = scene.analysis().nullclines;
    const Theme& theme = sketch.theme;
    const auto nameShareNullcline = [&](const Trace& line) { sketch.name(line, "x′ = 0", theme.ink()); };
    const auto nameGainNullcline = [&](const Trace& line) { sketch.name(line, "g′ = 0", theme.ink()); };
    const Pen sharePen = shareNullclinePen(theme);

    for (const NullclineBranch& branch : nullclines.shareBranches)
        nameShareNullcline(drawBranch(sketch, branch, branch.span, sharePen));
    for (const double x : nullclines.shareVerticals)
        nameShareNullcline(drawUpright(sketch, x, everyGain, sharePen));
    for (const auto& [x, gains, isUpper] : nullclines.extremes)
        nameShareNullcline(drawUpright(
            sketch, x, gains, x == 0 || x == 1 ? Pen{translucent(theme.ink(), 0.45), 1, Dash::Long} : sharePen));

    for (const double x : nullclines.gainVerticals)
        nameGainNullcline(drawUpright(sketch, x, everyGain, gainNullclinePen(theme)));
    const Range shares = scene.model().population.revision().shares();
    nameGainNullcline(sketch.line(sketch.frame.pixelOfValues(shares.low, 0),
                                  sketch.frame.pixelOfValues(shares.high, 0),
                                  {translucent(theme.ink(), 0.5), 1.4, Dash::Dots}));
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
    nameMixedShare(sketch, scene);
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
    const bool lags = !model.controller.limitsInForce().isInstant();
    std::vector<LegendEntry> entries;

    if (model.isRandom())
        entries.push_back({Pen{theme.faint(), 1},
                           lags ? QObject::tr("field without chance or lag") : QObject::tr("field without chance"),
                           true});
    else if (lags)
        entries.push_back({Pen{theme.faint(), 1}, QObject::tr("field without lag"), true});
    if (model.gameAt(model.horizon) != model.game)
        entries.push_back({Pen{theme.faint(), 1}, QObject::tr("field after the last shock"), true});
    return entries;
}

std::vector<LegendEntry> equilibriumEntries(const Scene& scene, const Theme& theme) {
    const Analysis& analysis = scene.analysis();
    std::vector<LegendEntry> entries;
    if (scene.hidesAnswers)
        return entries;

    for (const Equilibrium& point : analysis.equilibria)
        entries.push_back({point.type, asText(equilibriumTypeNames[point.type]), true});

    for (const EquilibriumLine& line : analysis.lines)
        for (const EquilibriumLine::Part& part : line.parts)
            entries.push_back({linePen(theme, part.attraction), part.attraction == Attraction::Attracting
                                                                    ? QObject::tr("attracting equilibria")
                                                                    : QObject::tr("other equilibria")});
    return entries;
}

std::vector<LegendEntry> basinEntries(const Scene& scene, const Theme& theme) {
    if (!scene.basins)
        return {};

    std::vector<LegendEntry> entries = entriesOf(scene.basins->image, theme, basinWash);
    if (const auto& cycle = scene.basins->cycle; scene.basins->image.hasShade[CellImage::periodic])
        entries.push_back({theme.periodic(),
                           cycle ? filled(QObject::tr("cycle: %1"), cycle->describe()) : QObject::tr("periodic")});
    return entries;
}

} // namespace gainplane
