#include "ui/compute/Camera.h"

#include <QCoreApplication>
#include <QMouseEvent>

namespace gainplane {

Camera::Camera() {
    // The pause outlasts the gap between a held key's repeats, which are one edit to the user.
    m_pause.setInterval(220);
    m_pause.setSingleShot(true);

    connect(&m_pause, &QTimer::timeout, this, &Camera::startZoom);

    m_zoom.setDuration(280);
    m_zoom.setEasingCurve(QEasingCurve::InOutSine);
    m_zoom.setStartValue(0.0);
    m_zoom.setEndValue(1.0);

    connect(&m_zoom, &QVariantAnimation::valueChanged, this, [this](const QVariant& fraction) {
        m_window = zoomBetween(m_origin, m_destination, fraction.toDouble());
        emit moved();
    });

    connect(&m_zoom, &QVariantAnimation::finished, this, [this] {
        planZoom();
        emit moved();
    });

    // A drag on any control holds the view, so this listens to the whole application.
    QCoreApplication::instance()->installEventFilter(this);
}

void Camera::follow(const Scenario& scenario, const Exploration& exploration) {
    const ViewSettings& view = scenario.view;
    const Request request{
        {view.logOdds, view.logGain, view.follows, scenario.model.controller.isOff()}, view.xRange, view.gRange};
    if (std::exchange(m_request, request) != request)
        m_jumps = true;

    // Fitting to an older scenario's trajectories would show a wrong window for a moment.
    const bool isFixed = view.xRange && view.gRange && !view.follows;
    const bool isCurrent = isFixed || exploresTheSame(exploration.scenario, scenario);
    const bool isFinal = isFixed || (isCurrent && exploration.complete);

    m_fitted = isFinal ? std::optional(windowOf(view, exploration)) : std::nullopt;
    if (m_jumps) {
        m_zoom.stop();
        if (isCurrent)
            m_window = m_destination = m_fitted ? *m_fitted : windowOf(view, exploration);
        m_jumps = !isFinal;
    }
    planZoom();
}

void Camera::setHeld(bool held) {
    m_held = held;
    planZoom();
}

void Camera::planZoom() {
    const bool mustStay = m_held || m_dragging;
    if (mustStay && m_zoom.state() == QAbstractAnimation::Running) {
        m_zoom.stop();
        m_destination = m_window;
    }

    if (!mustStay && m_fitted && !isCloseToFit(m_destination, *m_fitted))
        m_pause.start();
    else
        m_pause.stop();
}

void Camera::startZoom() {
    m_zoom.stop();
    m_origin = m_window;
    m_destination = m_fitted.value_or(m_window);
    m_zoom.start();
}

bool Camera::eventFilter(QObject* /*watched*/, QEvent* event) {
    const QEvent::Type type = event->type();
    const bool isPress = type == QEvent::MouseButtonPress || type == QEvent::MouseButtonDblClick;

    // A move without buttons ends a drag whose release went to another program.
    const bool endsDrag =
        type == QEvent::MouseButtonRelease ||
        (type == QEvent::MouseMove && static_cast<QMouseEvent*>(event)->buttons() == Qt::NoButton);

    if ((isPress || endsDrag) && std::exchange(m_dragging, isPress) != isPress)
        planZoom();
    return false;
}

} // namespace gainplane
