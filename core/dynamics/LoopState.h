#pragma once

#include "core/dynamics/VectorField.h"

namespace gainplane {

/// All of a run's present that bears on its future.
struct LoopState {
    Point point;
    double pending = 0; ///< ln(own gain / enacted gain).
    Range unread;       ///< The log-odds that the controller has yet to read, the present ones included.

    /// For a controller that reads and enacts at once.
    static LoopState at(const Point& point) { return {point, 0, {point.u, point.u}}; }
};

} // namespace gainplane
