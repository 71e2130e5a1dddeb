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

    /// Shades a stretch of the track.
    void setBand(std::optional<Range> fractions);

    QSize minimumSizeHint() const override { return QSize(8, 3) * fontMetrics().height() / 2; }
    QSize sizeHint() const override { return minimumSizeHint(); }

signals:
    void moved(double fraction, Gesture gesture);

    /// A drag with Shift has gone over this stretch.
    void spanned(const Range& fractions, Gesture gesture);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    QLineF track() const;
    double fractionAt(const QMouseEvent& event) const;

    std::optional<Range> m_mark;
    std::optional<Range> m_band;
    std::optional<double> m_spanFrom;
    std::optional<Gesture> m_drag;
    Burst m_keys;
};

} // namespace gainplane
