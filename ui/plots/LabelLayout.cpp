#include "ui/plots/LabelLayout.h"

#include <QtMath>
#include <limits>

namespace gainplane {

LabelLayout::LabelLayout(const QRectF& bounds, double scale)
    : m_bounds(bounds), m_cellSide(3 * scale), m_columns(qCeil(bounds.width() / m_cellSide) + 1),
      m_rows(qCeil(bounds.height() / m_cellSide) + 1), m_taken(indexOf({0, m_rows})) {}

QPoint LabelLayout::cellOf(const QPointF& pixel) const {
    const QPointF cell = (pixel - m_bounds.topLeft()) * (1 / m_cellSide);
    return {static_cast<int>(std::clamp(cell.x(), 0.0, m_columns - 1.0)),
            static_cast<int>(std::clamp(cell.y(), 0.0, m_rows - 1.0))};
}

std::size_t LabelLayout::indexOf(const QPoint& cell) const {
    return static_cast<std::size_t>(cell.y()) * static_cast<std::size_t>(m_columns) +
           static_cast<std::size_t>(cell.x());
}

void LabelLayout::avoid(const Polyline& line) {
    for (std::size_t i = 1; i < line.size(); ++i) {
        // A label is several cells high, so marking every other cell is enough to keep it off the line.
        const QPointF step = line[i] - line[i - 1];
        const int marks = static_cast<int>(step.manhattanLength() / (2 * m_cellSide)) + 1;
        m_taken[indexOf(cellOf(line[i]))] = 1;
        for (int mark = 1; mark < marks; ++mark)
            m_taken[indexOf(cellOf(line[i] - step * mark / marks))] = 1;
    }
}

void LabelLayout::avoid(const QPointF& centre, double radius) {
    const QPoint first = cellOf(centre - QPointF(radius, radius));
    const QPoint last = cellOf(centre + QPointF(radius, radius));
    for (int row = first.y(); row <= last.y(); ++row)
        for (int column = first.x(); column <= last.x(); ++column)
            m_taken[indexOf({column, row})] = 1;
}

int LabelLayout::takenCellsIn(const QRectF& box) const {
    const QPoint first = cellOf(box.topLeft());
    const QPoint last = cellOf(box.bottomRight());
    int count = 0;
    for (int row = first.y(); row <= last.y(); ++row)
        for (int column = first.x(); column <= last.x(); ++column)
            count += m_taken[indexOf({column, row})];
    return count;
}

void LabelLayout::add(const QString& text, const QColor& colour, const Polyline& anchors) {
    constexpr std::size_t mostAnchors = 80;
    const auto known = std::ranges::find(m_requests, text, &Request::text);
    if (known == m_requests.end())
        m_requests.push_back({text, colour, anchors});
    else if (known->anchors.size() < mostAnchors)
        known->anchors.insert(known->anchors.end(), anchors.begin(), anchors.end());
}

Polyline LabelLayout::anchorsOn(const Trace& trace) {
    constexpr int count = 24;
    std::vector<QLineF> segments;
    double length = 0;
    for (const Polyline& piece : trace.pieces())
        for (std::size_t i = 1; i < piece.size(); ++i)
            length += segments.emplace_back(piece[i - 1], piece[i]).length();

    Polyline anchors;
    const double pitch = std::max(length / count, 8.0);
    double untilNext = pitch / 2;
    for (const QLineF& segment : segments) {
        while (untilNext < segment.length()) {
            anchors.push_back(segment.pointAt(untilNext / segment.length()));
            untilNext += pitch;
        }
        untilNext -= segment.length();
    }

    std::ranges::stable_sort(anchors, {}, [](const QPointF& point) { return qRound(point.y()); });
    return anchors;
}

/// `side` is a direction such as (1, −1). The box is pushed back inside the bounds if need be.
QRectF LabelLayout::boxBeside(const QPointF& anchor, const QPointF& side, double gap, const QSizeF& size) const {
    QRectF box({}, size);
    box.moveCenter(anchor + QPointF(side.x() * (size.width() / 2 + gap), side.y() * (size.height() / 2 + gap)));
    box.moveLeft(std::max(std::min(box.left(), m_bounds.right() - size.width()), m_bounds.left()));
    box.moveTop(std::max(std::min(box.top(), m_bounds.bottom() - size.height()), m_bounds.top()));
    return box;
}

std::optional<PlacedLabel> LabelLayout::bestPlaceOf(const Request& request, const QFontMetricsF& metrics,
                                                    const std::vector<PlacedLabel>& others) const {
    constexpr std::array<QPointF, 8> sides{{{1, 0}, {0, -1}, {-1, 0}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}}};
    const QString text = metrics.elidedText(request.text, Qt::ElideRight, m_bounds.width() - 4 * m_cellSide);
    const QSizeF size(metrics.horizontalAdvance(text) + m_cellSide, metrics.height());
    std::optional<PlacedLabel> best;
    int leastTaken = std::numeric_limits<int>::max();

    const auto tryAround = [&](const QPointF& anchor, double gapInCells, bool needsLeader) {
        for (std::size_t i = 0; i < sides.size() && leastTaken > 0; ++i) {
            const QRectF box = boxBeside(anchor, sides[i], gapInCells * m_cellSide, size);
            const QRectF padded = box.adjusted(-m_cellSide, 0, m_cellSide, 0);
            const auto isInTheWay = [&padded](const PlacedLabel& other) { return other.box.intersects(padded); };
            const int taken = takenCellsIn(box);
            if (taken >= (needsLeader ? 1 : leastTaken) || std::ranges::any_of(others, isInTheWay))
                continue;

            const QPointF nearest(std::clamp(anchor.x(), box.left(), box.right()),
                                  std::clamp(anchor.y(), box.top(), box.bottom()));
            leastTaken = taken;
            best = {text, request.colour, box, needsLeader ? std::optional(QLineF(anchor, nearest)) : std::nullopt,
                    taken > 0};
        }
    };

    // The wider gap clears a marker or a band at the anchor.
    for (const QPointF& anchor : request.anchors)
        for (const double gap : {1.4, 3.4})
            tryAround(anchor, gap, false);
    for (const double gap : {8.0, 15.0})
        for (const QPointF& anchor : request.anchors)
            tryAround(anchor, gap, true);
    return best;
}

std::vector<PlacedLabel> LabelLayout::place(const QFontMetricsF& metrics) const {
    std::vector<PlacedLabel> placed;
    for (const Request& request : m_requests)
        if (const auto label = bestPlaceOf(request, metrics, placed))
            placed.push_back(*label);
    return placed;
}

} // namespace gainplane
