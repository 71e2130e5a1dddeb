#pragma once

#include "core/support/Range.h"
#include "ui/document/Document.h"

#include <QSlider>

namespace gainplane {

/// A slider that jumps to where it is clicked, tells its drags apart, and can carry a mark.
class Slider : public QSlider {
    Q_OBJECT

public:
    Slider();

    /// Moves the handle without reporting it.
    void setFraction(double fraction);
    /// A single point is marked by a triangle, and a stretch by a bar.
    void setMark(std::optional<Range> fractions);

    QSize minimumSizeHint() const override { return QSize(8, 3) * fontMetrics().height() / 2; }
    QSize sizeHint() const override { return minimumSizeHint(); }

signals:
    void moved(double fraction, Gesture gesture);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    QLineF track() const;

    std::optional<Range> m_mark;
    std::optional<Gesture> m_drag;
    Burst m_keys;
};

} // namespace gainplane
