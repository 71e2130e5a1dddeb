#pragma once

#include "core/dynamics/Field.h"

namespace gainplane {

/// All of a run's present that bears on its future.
struct Standing {
    Point point;
    double pending = 0; ///< ln(own gain / enacted gain).
    Range unread;       ///< The log-odds that the controller has yet to read, the present ones included.

    /// For a controller that reads and enacts at once.
    static Standing at(const Point& point) { return {point, 0, {point.u, point.u}}; }
};

} // namespace gainplane
