#include "ui/plots/LegendStrip.h"

#include <qcustomplot.h>

namespace gainplane {

namespace {

constexpr double entryTextSize = 11;

/// QCustomPlot's own legend item needs a QCPAbstractPlottable, and our curves are painted without one.
class Item : public QCPAbstractLegendItem {
public:
    Item(QCPLegend* legend, LegendEntry entry, const Theme& theme, int widest)
        : QCPAbstractLegendItem(legend), m_entry(std::move(entry)), m_theme(theme) {
        m_entry.text = metrics().elidedText(m_entry.text.simplified(), Qt::ElideRight, widest - sampleWidth());
        setMargins({});
        setSelectable(false);
    }

    QSize minimumOuterSizeHint() const override {
        return {qCeil(sampleWidth() + metrics().horizontalAdvance(m_entry.text)), LegendStrip::rowHeight(m_theme)};
    }

protected:
    void draw(QCPPainter* painter) override {
        painter->setAntialiasing(true);
        const double unit = m_theme.scale;
        const QPointF left(mRect.left(), mRect.top() + mRect.height() / 2.0);

        const Frame frame{mRect, {}, {}};
        Sketch sketch(*painter, frame, m_theme, nullptr);
        if (const auto* pen = std::get_if<Pen>(&m_entry.sample))
            sketch.stroke(std::array{left + QPointF(unit, 0), left + QPointF(23 * unit, 0)}, *pen);
        else if (const auto* colour = std::get_if<QColor>(&m_entry.sample))
            painter->fillRect(QRectF(left - QPointF(0, 5.5 * unit), QSizeF(12 * unit, 11 * unit)), *colour);
        else
            sketch.marker(left + QPointF(6 * unit, 0), std::get<EquilibriumType>(m_entry.sample), 4.5);

        painter->setFont(m_theme.font(entryTextSize));
        painter->setPen(m_theme.ink());
        painter->drawText(left + QPointF(sampleWidth(), metrics().capHeight() / 2), m_entry.text);
    }

    QRect clipRect() const override { return parentPlot()->viewport(); }

private:
    QFontMetricsF metrics() const { return QFontMetricsF(m_theme.font(entryTextSize)); }
    double sampleWidth() const { return (std::holds_alternative<Pen>(m_entry.sample) ? 28 : 17) * m_theme.scale; }

    LegendEntry m_entry;
    Theme m_theme;
};

} // namespace

LegendStrip::LegendStrip(QCustomPlot& plot) : m_plot(plot) {
    QCPLegend& legend = *plot.legend;
    legend.setVisible(true);
    legend.setBorderPen(Qt::NoPen);
    legend.setBrush(Qt::NoBrush);
    legend.setMargins({});
    legend.setRowSpacing(0);

    plot.axisRect()->insetLayout()->setMargins({});
    plot.axisRect()->insetLayout()->setInsetPlacement(0, QCPLayoutInset::ipFree);
}

int LegendStrip::rowHeight(const Theme& theme) {
    return qCeil(QFontMetricsF(theme.font(entryTextSize)).height() + 3 * theme.scale);
}

void LegendStrip::setEntries(const std::vector<LegendEntry>& entries, const Theme& theme, int width) {
    if (std::tie(entries, theme, width) == std::tie(m_entries, m_theme, m_width))
        return;
    std::tie(m_entries, m_theme, m_width) = std::tie(entries, theme, width);

    QCPLegend& legend = *m_plot.legend;
    legend.clearItems();
    legend.setColumnSpacing(qRound(12 * theme.scale));
    legend.setWrap(0);
    for (const LegendEntry& entry : entries)
        legend.addItem(new Item(&legend, entry, theme, width));

    for (int columns = legend.itemCount(); columns > 0; --columns) {
        legend.setWrap(columns);
        legend.setFillOrder(QCPLayoutGrid::foColumnsFirst, true);
        if (legend.minimumOuterSizeHint().width() <= width)
            break;
    }
    m_size = entries.empty() ? QSize(0, 0) : legend.minimumOuterSizeHint();
}

void LegendStrip::place(const QSizeF& axes, double gap) {
    // An inset is placed in fractions of the axes, and is never smaller than its content.
    m_plot.axisRect()->insetLayout()->setInsetRect(0, {0, -(height() + gap) / axes.height(), 0, 0});
}

} // namespace gainplane
