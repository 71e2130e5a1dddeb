#pragma once

#include "ui/panels/Workspace.h"
#include "ui/plots/PhasePlot.h"

namespace gainplane {

/// Turns the pointer and the keys on the plane into edits: launch, select, drag, zoom, pan and sketch.
class PlaneInput : public QObject {
    Q_OBJECT

public:
    PlaneInput(PhasePlot* plot, Workspace& workspace);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// What a press of the button has turned out to be.
    enum class Drag { None, Undecided, Start, Pan, Sketch };

    void press(const QMouseEvent& event);
    void move(const QMouseEvent& event);
    void release();
    bool handleKey(const QKeyEvent& event);
    void handleArrow(const QPointF& step, Qt::KeyboardModifiers modifiers);

    void pressEnter();
    void hover(const QPointF& pixel);
    void click(const QPointF& pixel);
    void sketch(const QPointF& pixel, bool beginsStroke);
    void moveSelectedStart(const QPointF& pixel, Gesture gesture);
    void pan(const PlaneWindow& from, const QPointF& by, Gesture gesture);
    void zoom(const QPointF& around, double factor, Qt::KeyboardModifiers modifiers);
    void selectNext(bool forward);

    Start startAt(const QPointF& pixel) const;
    QPointF pixelOf(const Start& start) const;
    Selected markerAt(const QPointF& pixel) const;
    QPointF crosshair() const;

    PhasePlot* m_plot;
    Workspace& m_workspace;
    Drag m_drag = Drag::None;
    Gesture m_gesture = Gesture::Single;
    QPointF m_pressedAt;
    Selected m_pressedOn;
    PlaneWindow m_windowAtPress;
    std::optional<QPointF> m_crosshair;
    Burst m_viewBurst;
    Burst m_startBurst;
};

} // namespace gainplane
