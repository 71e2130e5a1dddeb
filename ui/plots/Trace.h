#pragma once

#include "core/dynamics/Path.h"
#include "core/support/Range.h"

#include <QLineF>
#include <QRectF>

namespace gainplane {

using Polyline = std::vector<QPointF>;

/// A curve in pixels: cut to a rectangle, with just the points that it takes to look smooth.
/// It is cut here because Qt's SVG generator writes no clip paths.
class Trace {
public:
    explicit Trace(const QRectF& bounds) : m_bounds(bounds) {}

    void moveTo(const QPointF& point);
    void lineTo(const QPointF& point);

    /// Continues along `curve`, a function from a parameter to a pixel, from `from`, where the pen is, to `to`.
    template <class Curve>
    void curveTo(const Curve& curve, double from, double to) {
        subdivide(curve, from, to, curve(to), 0);
    }

    /// Starts at `span.low` and follows `curve` in this many pieces, each subdivided as far as it needs.
    template <class Curve>
    void plot(const Curve& curve, const Range& span, int pieces) {
        moveTo(curve(span.low));
        for (int i = 0; i < pieces; ++i)
            curveTo(curve, span.at(static_cast<double>(i) / pieces), span.at((i + 1.0) / pieces));
    }

    /// Follows a solution; `toPixel` maps a time and a point.
    template <class ToPixel>
    void follow(const Path& path, const ToPixel& toPixel) {
        if (path.nodes.empty())
            return;
        moveTo(toPixel(path.nodes.front().time, path.nodes.front().point));
        for (std::size_t i = 0; i + 1 < path.nodes.size(); ++i) {
            const PathNode& from = path.nodes[i];
            const PathNode& to = path.nodes[i + 1];
            if (to.afterGap) {
                moveTo(toPixel(to.time, to.point));
                continue;
            }

            const auto curve = [&](double at) {
                return toPixel(from.time + at * (to.time - from.time), path.between(i, at));
            };
            const QPointF end = toPixel(to.time, to.point);
            // Between near ends only a turning point can hide a detour.
            const bool turns = from.velocity.u * to.velocity.u <= 0 || from.velocity.v * to.velocity.v <= 0;
            if (!turns && (end - m_pen).manhattanLength() < 5)
                lineTo(end);
            else
                subdivide(curve, 0, 1, end, 0);
        }
    }

    const std::vector<Polyline>& pieces() const { return m_pieces; }

    /// The points at which the curve leaves the rectangle.
    const std::vector<QPointF>& exits() const { return m_exits; }

private:
    /// What is near enough to a stretch of curve: its chord, or the two chords through its middle.
    enum class Fit { Chord, Halves, Neither };

    unsigned sidesOutside(const QPointF& point) const {
        const auto bit = [](bool isBeyond, unsigned side) { return isBeyond ? 1U << side : 0U; };
        return bit(point.x() < m_bounds.left(), 0) | bit(point.x() > m_bounds.right(), 1) |
               bit(point.y() < m_bounds.top(), 2) | bit(point.y() > m_bounds.bottom(), 3);
    }

    template <class Curve>
    void subdivide(const Curve& curve, double from, double to, const QPointF& end, int depth) {
        const double half = (from + to) / 2;
        const QPointF middle = curve(half);
        const Fit fit = depth >= 26 ? Fit::Chord : fitOf(middle, end);
        if (fit == Fit::Halves)
            lineTo(middle);
        if (fit != Fit::Neither)
            return lineTo(end);
        subdivide(curve, from, half, middle, depth + 1);
        subdivide(curve, half, to, end, depth + 1);
    }

    Fit fitOf(const QPointF& middle, const QPointF& end) const;
    void append(const QPointF& point);

    QRectF m_bounds;
    QPointF m_pen;
    bool m_inPiece = false;
    std::vector<Polyline> m_pieces;
    std::vector<QPointF> m_exits;
};

/// The dashes of a polyline, for a pattern of lengths that are drawn and skipped in turn.
std::vector<Polyline> dashesOf(const Polyline& line, const std::vector<double>& pattern);

} // namespace gainplane
