#pragma once

#include "ui/compute/Framing.h"

#include <QObject>
#include <QTimer>
#include <QVariantAnimation>

namespace gainplane {

/// Decides which part of the plane is on screen. It jumps to what the user asks for. Where the scenario leaves the
/// view open it follows the trajectories: by a short zoom, once an edit has ended, and never during a drag.
class Camera : public QObject {
    Q_OBJECT

public:
    Camera();

    const PlaneWindow& window() const { return m_window; }

    /// Where the window is, or is on its way to.
    const PlaneWindow& destination() const { return m_destination; }

    /// Call this whenever the scenario or the exploration changes.
    void follow(const Scenario& scenario, const Exploration& exploration);

    void jumpToNextFit() { m_jumps = true; }

    /// Keeps the view still, as while a prediction is sketched.
    void setHeld(bool held);

    bool isMoving() const { return m_pause.isActive() || m_zoom.state() == QAbstractAnimation::Running; }

signals:
    void moved();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// The settings whose change makes the window jump instead of zooming.
    struct Request {
        std::array<bool, 4> switches{};
        std::optional<Range> xRange;
        std::optional<Range> gRange;

        bool operator==(const Request&) const = default;
    };

    void planZoom();
    void startZoom();

    PlaneWindow m_window;
    PlaneWindow m_origin;
    PlaneWindow m_destination;
    std::optional<PlaneWindow> m_fitted; ///< Absent while the trajectories are not all in.
    Request m_request;
    bool m_jumps = true;
    bool m_held = false;
    bool m_dragging = false;
    QTimer m_pause;
    QVariantAnimation m_zoom;
};

} // namespace gainplane
