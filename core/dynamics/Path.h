#pragma once

#include "core/dynamics/VectorField.h"
#include "core/support/Range.h"

#include <vector>

namespace gainplane {

struct PathNode {
    double time = 0;
    double span = 0; ///< Since the node before. It is exact where `time` cannot resolve it.
    Point point;
    Point velocity;
    bool afterGap = false; ///< Whether the way from the node before is left out.
};

/// The least and greatest u and v over some time.
struct Envelope {
    Range u;
    Range v;

    static Envelope of(const Point& point) { return {{point.u, point.u}, {point.v, point.v}}; }
    Envelope including(const Point& point) const { return {u.including(point.u), v.including(point.v)}; }
    Envelope including(const Envelope& other) const {
        return including(Point{other.u.low, other.v.low}).including(Point{other.u.high, other.v.high});
    }
};

/// A solution kept for drawing: few nodes, between which cubics in (u, v) stay true at any ordinary zoom.
///
/// A run with too many revolutions keeps only some of them, each whole, with gaps between. It then also has a
/// summary: the envelope of each of a row of equal slices of time.
struct Path {
    struct Slice {
        Range time;
        Point first; ///< The state at the slice's start.
        Envelope envelope;
        bool hasGap = false;
    };

    std::vector<PathNode> nodes;
    std::vector<Slice> summary;

    bool hasGaps() const { return !summary.empty(); }

    /// The point at this fraction of the way from node `index` to the next, with no gap between them.
    Point between(std::size_t index, double fraction) const;

    /// Before the first node and after the last, those nodes. In a gap, the state at the nearest slice's start.
    Point at(double time) const;

    /// Over a part of the way from node `index` to the next, given as fractions.
    Envelope envelopeOf(std::size_t index, const Range& part = {0, 1}) const;
};

/// The cubic that joins two nodes with their velocities.
Point interpolate(const PathNode& from, const PathNode& to, double fraction);

} // namespace gainplane
