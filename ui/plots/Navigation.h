#pragma once

#include "core/support/Range.h"

#include <QKeyEvent>
#include <QWheelEvent>
#include <optional>

namespace gainplane {

inline constexpr double zoomPerNotch = 0.8;

/// The step that an arrow key stands for, with up as positive; null for other keys.
inline QPoint arrowOf(const QKeyEvent& event) {
    switch (event.key()) {
    case Qt::Key_Left: return {-1, 0};
    case Qt::Key_Right: return {1, 0};
    case Qt::Key_Up: return {0, 1};
    case Qt::Key_Down: return {0, -1};
    default: return {};
    }
}

/// The factor by which + or − scales the range of an axis; absent for other keys.
inline std::optional<double> zoomOf(const QKeyEvent& event) {
    if (event.key() == Qt::Key_Plus || event.key() == Qt::Key_Equal)
        return zoomPerNotch;
    return event.key() == Qt::Key_Minus ? std::optional(1 / zoomPerNotch) : std::nullopt;
}

inline double zoomOf(const QWheelEvent& wheel) {
    return std::pow(zoomPerNotch, (wheel.angleDelta().x() + wheel.angleDelta().y()) / 120.0);
}

inline Range scaledAround(const Range& range, double fixed, double factor) {
    return {std::lerp(fixed, range.low, factor), std::lerp(fixed, range.high, factor)};
}

inline Range shifted(const Range& range, double fraction) {
    return {range.at(fraction), range.at(1 + fraction)};
}

} // namespace gainplane
