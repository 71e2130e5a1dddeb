#include "ui/plots/SweepPlot.h"

#include "ui/plots/Navigation.h"

#include <QKeyEvent>

namespace gainplane {

SweepScene SweepScene::of(const Scenario& scenario, const SweepMapsPtr& sweepMaps,
                          const std::optional<Measures>& measures) {
    SweepScene scene{
        .sweepMaps = sweepMaps, .presentMeasures = measures, .constraints = scenario.sweep.goal.constraints};
    const Start start = SweepRequest::of(scenario).plan.start;
    for (const SweepAxis& axis : sweepMaps ? sweepMaps->request.plan.axes : std::vector<SweepAxis>())
        scene.present.push_back(valueOf(axis.setting, scenario.model, start));
    return scene;
}

SweepPlot::SweepPlot(const QString& name) : Plot(name) {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setCursor(Qt::CrossCursor);
    setAccessibleDescription(tr("Click, drag or use the arrow keys to adopt a setting."));
}

void SweepPlot::setScene(const SweepScene& scene) {
    const SweepScene before = std::exchange(m_scene, scene);
    if (before.sweepMaps != scene.sweepMaps || before.constraints != scene.constraints)
        refresh();
    else
        refreshOverlay();
}

void SweepPlot::drawPresentMarker(Sketch& sketch, const QPointF& centre) const {
    const QPointF shown = frame().clamped(centre);
    if (hasFocus())
        sketch.dot(shown, 12, translucent(theme().series(1), 0.35));

    // A setting beyond the axes gets a hollow marker on the nearest edge.
    sketch.dot(shown, 7.5, Qt::white);
    sketch.ringedDot(shown, 4.5, frame().shows(centre) ? QColor(0xe8491d) : QColor(Qt::white), Qt::black);
}

void SweepPlot::mousePressEvent(QMouseEvent* event) {
    m_drag.reset();
    if (event->button() == Qt::LeftButton && frame().rect.adjusted(-6, -6, 6, 6).contains(event->position()))
        m_drag = newGesture();
    mouseMoveEvent(event);
}

void SweepPlot::mouseMoveEvent(QMouseEvent* event) {
    const bool drags = m_drag && event->buttons().testFlag(Qt::LeftButton);
    std::optional<SweptValues> values;
    if (m_scene.sweepMaps && (drags || frame().shows(event->position())))
        values = settingAt(frame().clamped(event->position()));

    emit hovered(drags ? std::nullopt : values);
    if (drags && values)
        emit adopted(*values, m_drag.value_or(Gesture::Single));
}

void SweepPlot::leaveEvent(QEvent* /*event*/) {
    emit hovered(std::nullopt);
}

void SweepPlot::keyPressEvent(QKeyEvent* event) {
    if (arrowOf(*event).isNull() || !m_scene.sweepMaps)
        return Plot::keyPressEvent(event);
    if (const auto values = settingBeside(arrowOf(*event)))
        emit adopted(*values, m_keys.gesture());
}

void SweepPlot::focusInEvent(QFocusEvent* /*event*/) {
    refreshOverlay();
}

void SweepPlot::focusOutEvent(QFocusEvent* /*event*/) {
    refreshOverlay();
}

} // namespace gainplane
