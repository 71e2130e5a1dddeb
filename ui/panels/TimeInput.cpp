#include "ui/panels/TimeInput.h"

#include "ui/compute/Framing.h"
#include "ui/document/Edits.h"
#include "ui/plots/Navigation.h"

#include <QMouseEvent>
#include <QWheelEvent>

namespace gainplane {

TimeInput::TimeInput(TimePlot* plot, Workspace& workspace) : QObject(plot), m_plot(plot), m_workspace(workspace) {
    plot->installEventFilter(this);
    plot->setMouseTracking(true);
    plot->setFocusPolicy(Qt::StrongFocus);
    plot->setAccessibleDescription(
        tr("The wheel or + and − zoom in time, and with Ctrl vertically. Dragging or the "
           "arrow keys pan. A double click adds a shock."));
}

bool TimeInput::eventFilter(QObject* watched, QEvent* event) {
    // Events still come while the plot is being destroyed, when it is no longer a TimePlot.
    if (qobject_cast<TimePlot*>(watched) == nullptr || !m_plot->scene().exploration)
        return false;

    if (event->type() == QEvent::KeyPress)
        return handleKey(*static_cast<QKeyEvent*>(event));

    if (event->type() == QEvent::Wheel) {
        const auto& wheel = *static_cast<QWheelEvent*>(event);
        const bool vertically =
            wheel.modifiers().testFlag(Qt::ControlModifier) || wheel.position().x() < m_plot->frame().rect.left();
        zoom(wheel.position(), zoomOf(wheel), vertically);
        return true;
    }

    if (const auto* mouse = dynamic_cast<QMouseEvent*>(event); mouse != nullptr && handleShock(*mouse))
        return true;

    if (event->type() == QEvent::MouseButtonPress && static_cast<QMouseEvent*>(event)->button() != Qt::RightButton)
        m_drag = {static_cast<QMouseEvent*>(event)->position(), m_plot->frame(), newGesture()};
    else if (event->type() == QEvent::MouseButtonRelease)
        m_drag.reset();
    else if (event->type() == QEvent::MouseMove && m_drag)
        pan(m_drag->frame, static_cast<QMouseEvent*>(event)->position() - m_drag->from, m_drag->gesture);
    return false;
}

bool TimeInput::handleShock(const QMouseEvent& event) {
    const Frame& frame = m_plot->frame();
    const auto near = m_plot->shockAt(event.position());
    const double time =
        std::max(frame.x.roundedValueAt(frame.positionX(frame.clamped(event.position()).x()), 100), 0.0);
    Document& document = m_workspace.document;
    m_plot->setCursor(near || m_draggedShock ? Qt::SizeHorCursor : Qt::ArrowCursor);

    if (!event.buttons().testFlag(Qt::LeftButton))
        return std::exchange(m_draggedShock, std::nullopt).has_value();

    if (event.type() == QEvent::MouseButtonDblClick && !near)
        return document.edit(tr("Add a shock"), [time](Scenario& scenario) { addShock(scenario, time); });

    if (event.type() == QEvent::MouseButtonPress && near) {
        m_draggedShock = {*near, newGesture()};
    } else if (m_draggedShock && m_draggedShock->first < document.model().shocks.size()) {
        const std::size_t index = m_draggedShock->first;
        document.edit(
            tr("Move a shock"),
            [=](Scenario& scenario) { scenario.model.shocks[index].time = checkedShockTime(time); },
            m_draggedShock->second);
    }
    return m_draggedShock.has_value();
}

bool TimeInput::handleKey(const QKeyEvent& event) {

    if (const QPoint arrow = arrowOf(event); !arrow.isNull())
        pan(m_plot->frame(), QPointF(-arrow.x(), arrow.y()) * 30, m_burst.gesture());
    else if (const auto factor = zoomOf(event))
        zoom(m_plot->frame().rect.center(), *factor, event.modifiers().testFlag(Qt::ControlModifier));
    else
        return false;
    return true;
}

void TimeInput::zoom(const QPointF& around, double factor, bool vertically) {
    const Frame& frame = m_plot->frame();
    const QPointF inside = frame.clamped(around);

    if (vertically)
        apply(std::nullopt, scaledAround(frame.y.range, frame.positionY(inside.y()), factor), m_burst.gesture());
    else
        apply(scaledAround(frame.x.range, frame.positionX(inside.x()), factor), std::nullopt, m_burst.gesture());
}

void TimeInput::pan(const Frame& from, const QPointF& by, Gesture gesture) {
    // An axis that still follows the plane stays with it, so that panning in time does not freeze it.
    const TimeZoom& zoom = m_plot->scene().timeZoom;
    const bool hasOwnValues =
        (m_plot->quantity() == TimePlot::Quantity::Share ? zoom.share : zoom.gain).has_value();

    apply(shifted(from.x.range, -by.x() / from.rect.width()),
          hasOwnValues ? std::optional(shifted(from.y.range, by.y() / from.rect.height())) : std::nullopt, gesture);
}

void TimeInput::apply(const std::optional<Range>& times, const std::optional<Range>& values, Gesture gesture) {
    const Scenario& scenario = m_workspace.document.scenario();
    TimeZoom zoom = scenario.view.timeZoom;

    if (const double horizon = scenario.model.horizon; times && times->size() >= horizon * (1 - 1e-9)) {
        zoom.time.reset();
    } else if (times) {
        const double low = std::clamp(times->low, 0.0, horizon - times->size());
        zoom.time = {low, low + times->size()};
    }

    if (values && m_plot->quantity() != TimePlot::Quantity::Lyapunov) {
        const bool isShare = m_plot->quantity() == TimePlot::Quantity::Share;
        (isShare ? zoom.share : zoom.gain) = keptOnDomain({m_plot->frame().y.kind, *values}, isShare);
    }
    for (const auto& range : {zoom.time, zoom.share, zoom.gain})
        if (range && !isDrawable(*range))
            return;
    m_workspace.document.editView([&zoom](ViewSettings& view) { view.timeZoom = zoom; }, gesture);
}

} // namespace gainplane
