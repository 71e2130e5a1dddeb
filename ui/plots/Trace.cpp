#include "ui/plots/Trace.h"

namespace gainplane {

namespace {

double squared(const QPointF& vector) {
    return QPointF::dotProduct(vector, vector);
}

} // namespace

void Trace::moveTo(const QPointF& point) {
    m_pen = point;
    m_inPiece = false;
}

Trace::Fit Trace::fitOf(const QPointF& middle, const QPointF& end) const {
    if ((sidesOutside(m_pen) & sidesOutside(middle) & sidesOutside(end)) != 0)
        return Fit::Chord;

    constexpr double tolerance = 0.15;
    constexpr double longest = 48; // an S-curve passes through the middle of its chord
    const QPointF chord = end - m_pen;
    const QPointF toMiddle = middle - m_pen;
    const double length = squared(chord);
    if (length < 1)
        return squared(toMiddle) < 2 ? Fit::Chord : Fit::Neither;

    const double along = QPointF::dotProduct(chord, toMiddle);
    const double across = chord.x() * toMiddle.y() - chord.y() * toMiddle.x();
    // The distance of the middle from the chord, in tolerances and squared.
    const double deviation = across * across / (tolerance * tolerance * length);
    if (length > longest * longest || along < -1 || along > length + 1)
        return Fit::Neither;

    // Halving an even arc quarters its distance from the chord, so there is no need to look at its quarters.
    const bool isEven = std::abs(along - length / 2) < 0.15 * length;
    if (deviation <= 1)
        return Fit::Chord;
    return deviation <= 16 && isEven ? Fit::Halves : Fit::Neither;
}

void Trace::append(const QPointF& point) {
    Polyline& piece = m_pieces.back();
    // A point within two pixels of the one before it only stands in for the end, until a farther one comes.
    if (piece.size() >= 2 && squared(piece.back() - piece[piece.size() - 2]) < 4)
        piece.back() = point;
    else
        piece.push_back(point);
}

void Trace::lineTo(const QPointF& point) {
    const QPointF from = std::exchange(m_pen, point);
    const unsigned sidesBefore = sidesOutside(from);
    const unsigned sidesAfter = sidesOutside(point);
    if ((sidesBefore & sidesAfter) != 0)
        return;

    const QPointF step = point - from;
    Range inside{0, 1};
    if ((sidesBefore | sidesAfter) != 0) {
        const auto cut = [&inside](double start, double change, double low, double high) {
            if (change != 0)
                inside = {std::max(inside.low, ((change > 0 ? low : high) - start) / change),
                          std::min(inside.high, ((change > 0 ? high : low) - start) / change)};
        };

        cut(from.x(), step.x(), m_bounds.left(), m_bounds.right());
        cut(from.y(), step.y(), m_bounds.top(), m_bounds.bottom());
        if (inside.size() < 0)
            return;
    }

    if (!m_inPiece)
        m_pieces.push_back({from + inside.low * step});
    append(from + inside.high * step);
    m_inPiece = sidesAfter == 0;
    if (!m_inPiece)
        m_exits.push_back(m_pieces.back().back());
}

std::vector<Polyline> dashesOf(const Polyline& line, const std::vector<double>& pattern) {
    std::vector<Polyline> dashes{{line.front()}};
    std::size_t phase = 0;
    double left = pattern.front();

    for (std::size_t i = 1; i < line.size(); ++i) {
        const QLineF segment(line[i - 1], line[i]);
        const double length = std::sqrt(squared(line[i] - line[i - 1]));
        for (; left < length; left += pattern[++phase % pattern.size()]) {
            if (phase % 2 == 1)
                dashes.emplace_back();
            dashes.back().push_back(segment.pointAt(left / length));
        }

        left -= length;
        if (phase % 2 == 0)
            dashes.back().push_back(line[i]);
    }
    return dashes;
}

} // namespace gainplane
