#pragma once

#include "ui/panels/Workspace.h"
#include "ui/plots/TimePlot.h"

namespace gainplane {

/// Turns the wheel, drags and keys on a time plot into its zoom. The time plots share their range of t.
class TimeInput : public QObject {
    Q_OBJECT

public:
    TimeInput(TimePlot* plot, Workspace& workspace);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool handleKey(const QKeyEvent& event);
    bool handleShock(const QMouseEvent& event);
    void zoom(const QPointF& around, double factor, bool vertically);
    void pan(const Frame& from, const QPointF& by, Gesture gesture);
    void apply(const std::optional<Range>& times, const std::optional<Range>& values, Gesture gesture);

    struct Drag {
        QPointF from;
        Frame frame;
        Gesture gesture;
    };

    TimePlot* m_plot;
    Workspace& m_workspace;
    std::optional<Drag> m_drag;
    std::optional<std::pair<std::size_t, Gesture>> m_draggedShock;
    Burst m_burst;
};

} // namespace gainplane
