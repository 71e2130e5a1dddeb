#pragma once

#include "ui/plots/Trace.h"

#include <QColor>
#include <QFontMetricsF>
#include <QLineF>
#include <optional>

namespace gainplane {

struct PlacedLabel {
    QString text;
    QColor colour;
    QRectF box;
    std::optional<QLineF> leader; ///< From its line, if it had to stand far from that.
    bool coversCurve = false;     ///< Only where no place beside its line is free.
};

/// Finds places for labels inside a plot: each beside what it names, clear of the others and of the curves.
///
/// What is drawn is noted in a coarse grid. The labels are then placed greedily in the order given, each at the
/// first of its candidate positions that is free, or else at the one that covers the least.
class LabelLayout {
public:
    LabelLayout(const QRectF& bounds, double scale);

    void avoid(const Polyline& line);
    void avoid(const QPointF& centre, double radius);

    /// The anchors are points beside which the label may stand, the best first. A text that was added before only
    /// gains these anchors.
    void add(const QString& text, const QColor& colour, const Polyline& anchors);

    /// Anchors spread along the curve, the highest first.
    static Polyline anchorsOn(const Trace& trace);

    /// A label is left out if it has no anchor, or if other labels take up all its places.
    std::vector<PlacedLabel> place(const QFontMetricsF& metrics) const;

private:
    struct Request {
        QString text;
        QColor colour;
        Polyline anchors;
    };

    QPoint cellOf(const QPointF& pixel) const;
    std::size_t indexOf(const QPoint& cell) const;
    int takenCellsIn(const QRectF& box) const;
    QRectF boxBeside(const QPointF& anchor, const QPointF& side, double gap, const QSizeF& size) const;
    std::optional<PlacedLabel> bestPlaceOf(const Request& request, const QFontMetricsF& metrics,
                                           const std::vector<PlacedLabel>& others) const;

    QRectF m_bounds;
    double m_cellSide;
    int m_columns;
    int m_rows;
    std::vector<std::uint8_t> m_taken;
    std::vector<Request> m_requests;
};

} // namespace gainplane
