#include "ui/panels/PlaneInput.h"

#include "ui/compute/Framing.h"
#include "ui/document/Strings.h"
#include "ui/plots/Navigation.h"

#include <QMouseEvent>

namespace gainplane {

PlaneInput::PlaneInput(PhasePlot* plot, Workspace& workspace)
    : QObject(plot), m_plot(plot), m_workspace(workspace) {
    plot->installEventFilter(this);
    plot->setMouseTracking(true);
    plot->setFocusPolicy(Qt::StrongFocus);
    plot->setAccessibleDescription(tr("Arrow keys move a crosshair, and Enter launches a trajectory from it. "
                                      "Shift with an arrow key moves the selected start."));
}

bool PlaneInput::eventFilter(QObject* watched, QEvent* event) {
    // Events still come while the plot is being destroyed, when it is no longer a PhasePlot.
    if (qobject_cast<PhasePlot*>(watched) == nullptr || !m_plot->scene().exploration)
        return false;

    switch (event->type()) {
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick: press(*static_cast<QMouseEvent*>(event)); break;
    case QEvent::MouseMove: move(*static_cast<QMouseEvent*>(event)); break;
    case QEvent::MouseButtonRelease: release(); break;
    case QEvent::KeyPress: return handleKey(*static_cast<QKeyEvent*>(event));
    case QEvent::Wheel: {
        const auto& wheel = *static_cast<QWheelEvent*>(event);
        zoom(wheel.position(), zoomOf(wheel), wheel.modifiers());
        return true;
    }
    case QEvent::FocusIn:
        if (const auto reason = static_cast<QFocusEvent*>(event)->reason();
            reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason || reason == Qt::ShortcutFocusReason)
            m_plot->setCrosshair(crosshair());
        break;
    case QEvent::FocusOut: m_plot->setCrosshair(std::nullopt); [[fallthrough]];
    case QEvent::Leave:
        m_workspace.results.dropPreview();
        emit m_workspace.statusChanged({});
        break;
    default: break;
    }
    return false;
}

Start PlaneInput::startAt(const QPointF& pixel) const {
    const Frame& frame = m_plot->frame();
    const QPointF inside = frame.clamped(pixel);
    Start start = PlaneWindow{frame.x, frame.y}.roundedStartAt(frame.positionX(inside.x()),
                                                               frame.positionY(inside.y()), frame.rect.width());
    if (m_plot->scene().isUncontrolled())
        start.g = 0;
    return start;
}

QPointF PlaneInput::pixelOf(const Start& start) const {
    const Start effective = effectiveStart(m_workspace.document.model(), start);
    return m_plot->frame().pixelOfValues(effective.x, effective.g);
}

QPointF PlaneInput::crosshair() const {
    return m_plot->frame().clamped(m_crosshair.value_or(m_plot->frame().rect.center()));
}

Selected PlaneInput::markerAt(const QPointF& pixel) const {
    Selected nearest;
    double reach = 9 * m_plot->theme().scale;
    const auto consider = [&](const QPointF& marker, const Selected& candidate) {
        if (const double distance = QLineF(marker, pixel).length(); distance < reach) {
            reach = distance;
            nearest = candidate;
        }
    };

    const std::vector<Start>& starts = m_workspace.document.scenario().starts;
    for (std::size_t i = 0; i < starts.size(); ++i)
        consider(pixelOf(starts[i]), Selected::run(i));
    const std::vector<Equilibrium>& equilibria = m_plot->scene().analysis().equilibria;
    for (std::size_t i = 0; i < equilibria.size() && m_plot->scene().shows(Layer::Equilibria); ++i)
        consider(m_plot->frame().pixelOfValues(equilibria[i].x, equilibria[i].g), Selected::equilibrium(i));
    return nearest;
}

void PlaneInput::press(const QMouseEvent& event) {
    m_drag = Drag::None;
    if (!m_plot->frame().rect.adjusted(-6, -6, 6, 6).contains(event.position()))
        return;

    m_pressedAt = event.position();
    m_pressedOn = markerAt(m_pressedAt);
    m_windowAtPress = m_workspace.results.window();
    m_gesture = newGesture();
    m_plot->setCrosshair(std::nullopt);
    if (event.button() == Qt::MiddleButton) {
        m_drag = Drag::Pan;
    } else if (event.button() == Qt::LeftButton && m_workspace.prediction.hidesAnswers()) {
        m_drag = Drag::Sketch;
        sketch(m_pressedAt, true);
    } else {
        m_drag = event.button() == Qt::LeftButton ? Drag::Undecided : Drag::None;
        if (m_pressedOn != Selected())
            m_workspace.selection.set(m_pressedOn);
    }
}

void PlaneInput::move(const QMouseEvent& event) {
    const QPointF pixel = event.position();
    if (m_drag == Drag::Undecided && (pixel - m_pressedAt).manhattanLength() > 4) {
        m_drag = m_pressedOn.kind == Selected::Kind::Run ? Drag::Start : Drag::Pan;
        m_workspace.results.dropPreview();
        m_plot->setCursor(Qt::ClosedHandCursor);
    }

    switch (m_drag) {
    case Drag::None: return hover(pixel);
    case Drag::Start: return moveSelectedStart(pixel, m_gesture);
    case Drag::Pan: return pan(m_windowAtPress, pixel - m_pressedAt, m_gesture);
    case Drag::Sketch: return sketch(pixel, false);
    case Drag::Undecided: break;
    }
}

void PlaneInput::release() {
    if (std::exchange(m_drag, Drag::None) == Drag::Undecided)
        click(m_pressedAt);
    m_plot->setCursor(Qt::CrossCursor);
}

void PlaneInput::hover(const QPointF& pixel) {
    const bool inside = m_plot->frame().shows(pixel);
    const bool onWorstRun = markerAt(pixel) == Selected() && m_plot->worstCaseAt(pixel);
    const bool onMarker = onWorstRun || markerAt(pixel) != Selected();
    const Model& model = m_workspace.document.model();
    const Start start = startAt(pixel);
    const Qt::CursorShape offMarker = inside ? Qt::CrossCursor : Qt::ArrowCursor;
    m_plot->setCursor(onMarker ? Qt::PointingHandCursor : offMarker);
    if (inside && !onMarker && !m_workspace.prediction.hidesAnswers())
        m_workspace.results.requestPreview(model, start);
    else
        m_workspace.results.dropPreview();

    QString status = filled("x = %1    g = %2", prettyNumber(start.x, 16), start.g);
    if (const Probe& probe = m_plot->scene().analysis().probe;
        probe.knowsVelocity() && model.population.revision().shares().contains(start.x)) {
        const Share share = Share::of(start.x);
        const Point rates = probe.velocityAt(share, start.g);
        status += filled("    x′ = %1    g′ = %2", probe.shareRateAt(share, start.g), start.g * rates.v);
    }
    if (onWorstRun)
        status = tr("Click to make this case the present one.");
    emit m_workspace.statusChanged(inside ? status : "");
}

void PlaneInput::click(const QPointF& pixel) {
    m_workspace.results.dropPreview();
    if (const Selected marker = markerAt(pixel); marker != Selected())
        m_workspace.selection.set(marker);
    else if (const auto worst = m_plot->worstCaseAt(pixel))
        m_workspace.goTo(*worst);
    else
        m_workspace.launch(startAt(pixel));
}

void PlaneInput::sketch(const QPointF& pixel, bool beginsStroke) {
    if (m_workspace.prediction.stage() == Prediction::Stage::Placing) {
        m_workspace.prediction.setStage(Prediction::Stage::Sketching);
        if (markerAt(pixel).kind == Selected::Kind::Run)
            click(pixel);
        else
            m_workspace.launch(startAt(pixel));
    }

    const Start place = startAt(pixel);
    m_workspace.prediction.sketchTo(Point::of(place.x, place.g), beginsStroke);
}

void PlaneInput::moveSelectedStart(const QPointF& pixel, Gesture gesture) {
    const auto selected = m_workspace.selectedStart();
    if (!selected)
        return;

    const Start place = startAt(pixel);
    const auto edit = [&, index = *selected](Scenario& scenario) {
        Start& start = scenario.starts[index];
        // Along one axis, the other coordinate keeps the value that it may have been typed with.
        const QPointF shift = pixel - pixelOf(start);
        start.x = std::abs(shift.x()) < 1e-6 ? start.x : place.x;
        start.g = std::abs(shift.y()) < 1e-6 ? start.g : place.g;
    };
    m_workspace.document.edit(tr("Move a start"), edit, gesture);
}

void PlaneInput::pan(const PlaneWindow& from, const QPointF& by, Gesture gesture) {
    const auto moved = [](AxisScale axis, double fraction, bool isShare) {
        axis.range = shifted(axis.range, fraction);
        return AxisScale{axis.kind, keptOnDomain(axis, isShare)};
    };

    const QRectF& rect = m_plot->frame().rect;
    m_workspace.setWindow(
        {moved(from.x, -by.x() / rect.width(), true),
         m_plot->scene().isUncontrolled() ? from.g : moved(from.g, by.y() / rect.height(), false)},
        gesture);
}

void PlaneInput::zoom(const QPointF& around, double factor, Qt::KeyboardModifiers modifiers) {
    const auto scale = [factor](AxisScale& axis, double fixed, bool isShare) {
        // Pointing into the margin zooms in on the edge itself.
        if (axis.kind == AxisScale::Kind::Linear)
            fixed = std::clamp(fixed, 0.0, isShare ? 1 : gainCeiling);
        axis.range = keptOnDomain({axis.kind, scaledAround(axis.range, fixed, factor)}, isShare);
    };

    const Frame& frame = m_plot->frame();
    const QPointF inside = frame.clamped(around);
    PlaneWindow window = m_workspace.results.window();
    if (!modifiers.testFlag(Qt::ControlModifier) && around.x() >= frame.rect.left())
        scale(window.x, frame.positionX(inside.x()), true);
    if (!modifiers.testFlag(Qt::ShiftModifier) && around.y() <= frame.rect.bottom() &&
        !m_plot->scene().isUncontrolled())
        scale(window.g, frame.positionY(inside.y()), false);
    m_workspace.results.dropPreview();
    m_workspace.setWindow(window, m_viewBurst.gesture());
}

void PlaneInput::selectNext(bool forward) {
    const std::size_t count = m_workspace.document.scenario().starts.size();
    const auto selected = m_workspace.selectedStart();
    const std::size_t stepsOn = forward ? 1 : count - 1;
    if (count > 0)
        m_workspace.selection.set(Selected::run(selected ? (*selected + stepsOn) % count : 0));
}

void PlaneInput::handleArrow(const QPointF& step, Qt::KeyboardModifiers modifiers) {
    const std::vector<Start>& starts = m_workspace.document.scenario().starts;
    if (modifiers.testFlag(Qt::ControlModifier)) {
        pan(m_workspace.results.window(), -4 * step, m_viewBurst.gesture());
    } else if (!modifiers.testFlag(Qt::ShiftModifier)) {
        m_crosshair = m_plot->frame().clamped(crosshair() + step);
        m_plot->setCrosshair(m_crosshair);
        hover(crosshair());
    } else if (const auto selected = m_workspace.selectedStart()) {
        moveSelectedStart(pixelOf(starts[*selected]) + step / 2, m_startBurst.gesture());
    }
}

void PlaneInput::pressEnter() {
    if (m_workspace.prediction.hidesAnswers())
        sketch(crosshair(), false);
    else
        click(crosshair());
}

bool PlaneInput::handleKey(const QKeyEvent& event) {
    const int key = event.key();
    if (const QPoint arrow = arrowOf(event); !arrow.isNull())
        handleArrow(QPointF(arrow.x(), -arrow.y()) * 10, event.modifiers());
    else if (key == Qt::Key_Return || key == Qt::Key_Enter)
        pressEnter();
    else if (const auto factor = zoomOf(event))
        zoom(crosshair(), *factor, {});
    else if (key == Qt::Key_Period || key == Qt::Key_Comma)
        selectNext(key == Qt::Key_Period);
    else
        return false;
    return true;
}

} // namespace gainplane
