#include "ui/plots/GamesPlot.h"

#include "core/model/Coverage.h"
#include "core/support/Numerics.h"
#include "ui/document/Strings.h"
#include "ui/plots/Navigation.h"
#include "ui/plots/Scene.h"

#include <QPainter>

namespace gainplane {

namespace {

/// The least and the greatest differences within the ranges.
std::array<GamePoint, 2> cornersOf(const Game& game, const Ranges& ranges) {
    const auto rangeOf = [&](Setting payoff) {
        const double value = valueOf(payoff, {game});
        return ranges.contains(payoff) ? ranges.at(payoff) : Range{value, value};
    };
    const auto [a, b, c, d] =
        std::array{rangeOf(Setting::A), rangeOf(Setting::B), rangeOf(Setting::C), rangeOf(Setting::D)};
    return {GamePoint{a.low - c.high, d.low - b.high}, GamePoint{a.high - c.low, d.high - b.low}};
}

QColor guaranteedColour(const Theme& theme) {
    return translucent(theme.good(), 0.28);
}

Pen penOfIntervals(const Theme& theme) {
    return {theme.ink(), 1.8};
}

} // namespace

GamesScene GamesScene::of(const Scenario& scenario, const FitPtr& fit) {
    const Game& game = scenario.model.game;
    const auto [least, greatest] = cornersOf(game, scenario.ranges);
    double farthest = 0;
    for (const GamePoint& point : {GamePoint::of(game), least, greatest})
        farthest = std::max({farthest, std::abs(point.across), std::abs(point.up)});

    // Beside the data, a game that has yet to be replaced must not shrink their intervals to a dot, or lend them
    // its names.
    const bool isOfData = fit && scenario.view.page == Page::Data;
    const bool hasOwnNames = isOfData && !fit->data->actions[0].empty();
    if (isOfData)
        farthest = 0;
    for (const auto estimate : {&Fit::aMinusC, &Fit::bMinusD})
        if (const Estimate* shown = fit ? &(*fit.*estimate) : nullptr)
            farthest = std::max({farthest, std::abs(shown->value), std::abs(shown->low.value_or(0)),
                                 std::abs(shown->high.value_or(0))});

    // Powers of two keep the axes still through most edits.
    const double reach = farthest > 1e-200 ? std::exp2(std::ceil(std::log2(1.3 * farthest))) : 1;
    return {game,
            scenario.ranges,
            reach,
            actionNamesOf({.actions = hasOwnNames ? fit->data->actions : scenario.actions}),
            idealCoverage.covers(scenario.model),
            nullptr,
            fit};
}

GamesPlot::GamesPlot() : Plot(tr("Map of games")) {
    setFocusPolicy(Qt::StrongFocus);
    setCursor(Qt::CrossCursor);
    setAccessibleDescription(tr("Click, drag or use the arrow keys to move the game."));
}

void GamesPlot::setScene(const GamesScene& scene) {
    if (std::exchange(m_scene, scene) != scene)
        refresh();
}

Plot::Axes GamesPlot::axes() const {
    const AxisScale scale{AxisScale::Kind::Linear, {-m_scene.reach, m_scene.reach}};
    Axes result{scale, scale, "a − c", "d − b"};
    result.legend = {
        {guaranteedColour(theme()), m_scene.isIdeal ? tr("guaranteed") : tr("guaranteed in the ideal loop")}};
    if (m_scene.fit)
        result.legend.push_back({penOfIntervals(theme()), tr("data, 95 %")});
    return result;
}

void GamesPlot::drawData(Sketch& sketch) const {
    QPainter& painter = sketch.painter();
    painter.setPen(Qt::NoPen);
    painter.setBrush(guaranteedColour(theme()));
    for (const std::vector<GamePoint>& region : m_scene.guaranteed ? *m_scene.guaranteed : GameRegions()) {
        QPolygonF polygon;
        for (const GamePoint& point : region)
            polygon << frame().clamped(pixelOf(point));
        painter.drawPolygon(polygon);
    }

    sketch.vertical(0, {theme().muted(), 1});
    sketch.horizontal(0, {theme().muted(), 1});

    if (const auto [least, greatest] = cornersOf(m_scene.game, m_scene.ranges);
        pixelOf(least) != pixelOf(greatest)) {
        const QRectF box(pixelOf(least), pixelOf(greatest));
        sketch.fill(box, translucent(theme().doubt(), 0.15));
        sketch.polyline(
            std::array{box.topLeft(), box.topRight(), box.bottomRight(), box.bottomLeft(), box.topLeft()},
            {theme().doubt(), 1.6});
    }
    if (m_scene.fit)
        drawIntervals(sketch);
    sketch.ringedDot(pixelOf(GamePoint::of(m_scene.game)), 4.5, theme().accent(), theme().paper());

    const auto wins = [this](std::size_t action) {
        return filled(tr("%1 dominates"), m_scene.actions[action].simplified().left(12));
    };
    sketch.label(frame().pixelAt(1, 1), tr("coordination"), theme().muted());
    sketch.label(frame().pixelAt(0, 0), tr("anti-coordination"), theme().muted());
    sketch.label(frame().pixelAt(1, 0.25), wins(0), theme().muted());
    sketch.label(frame().pixelAt(0, 0.75), wins(1), theme().muted());
}

/// As error bars. One without an end runs off the map, and has no cap there. Upward is d − b, and not b − d.
void GamesPlot::drawIntervals(Sketch& sketch) const {
    const Estimate& across = m_scene.fit->aMinusC;
    const Estimate& down = m_scene.fit->bMinusD;
    const double beyond = 2 * m_scene.reach;

    // The caps of a short bar are short too, or they would close into a box.
    const auto drawBar = [&](const GamePoint& end) {
        const QLineF bar(pixelOf({across.value, -down.value}), pixelOf(end));
        const QPointF halfCap =
            QPointF(bar.dy(), -bar.dx()) * std::min(0.3, 4 * theme().scale / std::max(bar.length(), 1.0));
        sketch.line(bar.p1(), bar.p2(), penOfIntervals(theme()));
        sketch.line(bar.p2() - halfCap, bar.p2() + halfCap, penOfIntervals(theme()));
    };
    for (const double end : {across.low.value_or(-beyond), across.high.value_or(beyond)})
        drawBar({end, -down.value});
    for (const double end : {down.low.value_or(-beyond), down.high.value_or(beyond)})
        drawBar({across.value, -end});
}

void GamesPlot::moveTo(const QPointF& pixel, Gesture gesture) {
    const QPointF inside = frame().clamped(pixel);
    emit moved({frame().x.roundedValueAt(frame().positionX(inside.x()), frame().rect.width()),
                frame().y.roundedValueAt(frame().positionY(inside.y()), frame().rect.height())},
               gesture);
}

void GamesPlot::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && frame().shows(event->position()))
        m_drag = newGesture();
    mouseMoveEvent(event);
}

void GamesPlot::mouseMoveEvent(QMouseEvent* event) {
    if (m_drag)
        moveTo(event->position(), *m_drag);
}

void GamesPlot::mouseReleaseEvent(QMouseEvent* /*event*/) {
    m_drag.reset();
    emit released();
}

void GamesPlot::keyPressEvent(QKeyEvent* event) {
    const QPoint arrow = arrowOf(*event);
    if (arrow.isNull())
        return Plot::keyPressEvent(event);

    const double step = roundToDigits(m_scene.reach / 40, 1);
    const GamePoint present = GamePoint::of(m_scene.game);
    emit moved({present.across + step * arrow.x(), present.up + step * arrow.y()}, m_keys.gesture());
}

} // namespace gainplane
