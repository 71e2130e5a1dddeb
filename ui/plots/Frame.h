#pragma once

#include "ui/compute/AxisScale.h"

#include <QRectF>

namespace gainplane {

/// Maps between axis positions and the pixels of a plot.
struct Frame {
    QRectF rect;
    AxisScale x;
    AxisScale y;

    double pixelX(double position) const {
        return rect.left() + rect.width() * bounded(x.range.fractionOf(position));
    }
    double pixelY(double position) const {
        return rect.bottom() - rect.height() * bounded(y.range.fractionOf(position));
    }
    QPointF pixel(double xPosition, double yPosition) const { return {pixelX(xPosition), pixelY(yPosition)}; }
    QPointF pixelOfValues(double xValue, double yValue) const {
        return pixel(x.positionOf(xValue), y.positionOf(yValue));
    }

    /// For the phase plane, from a point in the integrator's coordinates.
    QPointF pixel(const Point& point) const { return pixel(x.positionOfShare(point.u), y.positionOfGain(point.v)); }

    /// For fractions of the two axes.
    QPointF pixelAt(double across, double up) const {
        return {rect.left() + across * rect.width(), rect.bottom() - up * rect.height()};
    }

    double positionX(double pixel) const { return x.range.at((pixel - rect.left()) / rect.width()); }
    double positionY(double pixel) const { return y.range.at((rect.bottom() - pixel) / rect.height()); }

    bool shows(const QPointF& pixel) const { return rect.adjusted(-0.01, -0.01, 0.01, 0.01).contains(pixel); }

    QPointF clamped(const QPointF& pixel) const {
        return {std::clamp(pixel.x(), rect.left(), rect.right()), std::clamp(pixel.y(), rect.top(), rect.bottom())};
    }

private:
    /// Limits a distant point so that arithmetic on it stays accurate. It is still off screen on the same side.
    static double bounded(double fraction) { return std::isnan(fraction) ? -1e6 : std::clamp(fraction, -1e6, 1e6); }
};

} // namespace gainplane
