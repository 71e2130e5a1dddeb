#pragma once

#include "core/dynamics/VectorField.h"
#include "core/model/SweepSettings.h"
#include "core/model/ViewSettings.h"

namespace gainplane {

/// How an axis places values. Positions on it are in axis units: the value, its log10, or its log-odds.
struct AxisScale {
    enum class Kind { Linear, Log, LogOdds };

    Kind kind = Kind::Linear;
    Range range;

    /// The scale that spans these values, widened if they are too close together to draw.
    static AxisScale spanning(Range values, bool logarithmic);
    static AxisScale of(const SweepAxis& axis) { return spanning(axis.range, axis.logarithmic); }

    double positionOf(double value) const;
    double valueAt(double position) const;

    /// From the integrator's coordinates, so that nothing is lost near an edge.
    double positionOfShare(double logOdds) const {
        return kind == Kind::LogOdds ? logOdds : Share::fromLogOdds(logOdds).x;
    }
    double positionOfGain(double logGain) const;

    /// The value at a position, with no more digits than tell `steps` equal steps of the axis apart.
    double roundedValueAt(double position, double steps) const;

    bool operator==(const AxisScale&) const = default;
};

/// The part of the plane on screen.
struct PlaneWindow {
    AxisScale x;
    AxisScale g;

    /// The start at these positions, moved onto the domain if it lies outside.
    Start startAt(double xPosition, double gPosition) const;
    Start roundedStartAt(double xPosition, double gPosition, double steps) const;

    bool operator==(const PlaneWindow&) const = default;
};

} // namespace gainplane
