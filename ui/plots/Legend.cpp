#include "ui/plots/Legend.h"

#include "ui/compute/Ticks.h"
#include "ui/document/Strings.h"

#include <QPainter>

namespace gainplane {

namespace {

constexpr double textSize = 11;

double sampleWidth(const LegendEntry& entry, const Theme& theme) {
    return (std::holds_alternative<Pen>(entry.sample) ? 28 : 17) * theme.scale;
}

} // namespace

Legend::Legend(std::vector<LegendEntry> entries, const Theme& theme, double width) : m_entries(std::move(entries)) {
    const QFontMetricsF metrics(theme.font(textSize));
    const double lineHeight = std::ceil(metrics.height() + 3 * theme.scale);
    QPointF next;
    for (LegendEntry& entry : m_entries) {
        entry.text = metrics.elidedText(entry.text.simplified(), Qt::ElideRight, width - sampleWidth(entry, theme));
        const double needed = sampleWidth(entry, theme) + metrics.horizontalAdvance(entry.text);
        if (next.x() > 0 && next.x() + needed > width)
            next = {0, next.y() + lineHeight};
        m_places.emplace_back(next, QSizeF(needed, lineHeight));
        next.rx() += needed + 12 * theme.scale;
        m_height = next.y() + lineHeight;
    }
}

void Legend::draw(Sketch& sketch, const QPointF& topLeft) const {
    const Theme& theme = sketch.theme;
    const QFontMetricsF metrics(theme.font(textSize));
    for (std::size_t i = 0; i < m_entries.size(); ++i) {
        const LegendEntry& entry = m_entries[i];
        const QRectF place = m_places[i].translated(topLeft);
        const QPointF left(place.left(), place.center().y());
        const double unit = theme.scale;
        if (const auto* pen = std::get_if<Pen>(&entry.sample))
            sketch.stroke(std::array{left + QPointF(unit, 0), left + QPointF(23 * unit, 0)}, *pen);
        else if (const auto* colour = std::get_if<QColor>(&entry.sample))
            sketch.painter().fillRect(QRectF(left - QPointF(0, 5.5 * unit), QSizeF(12 * unit, 11 * unit)), *colour);
        else
            sketch.marker(left + QPointF(6 * unit, 0), std::get<EquilibriumType>(entry.sample), 4.5);
        QPainter& painter = sketch.painter();
        painter.setFont(theme.font(textSize));
        painter.setPen(theme.ink());
        painter.drawText(left + QPointF(sampleWidth(entry, theme), metrics.capHeight() / 2), entry.text);
    }
}

void ColourBar::draw(Sketch& sketch) const {
    const Theme& theme = sketch.theme;
    const QRectF& beside = sketch.frame.rect;
    const Frame bar{{beside.right() + 7 * theme.scale, beside.top(), 11 * theme.scale, beside.height()}, {}, scale};
    QPainter& painter = sketch.painter();
    QLinearGradient gradient(bar.rect.bottomLeft(), bar.rect.topLeft());
    for (int stop = 0; stop <= 10; ++stop)
        gradient.setColorAt(stop / 10.0, mixed(Theme::heat(stop / 10.0), theme.paper(), wash));
    painter.fillRect(bar.rect, gradient);
    painter.setPen(QPen(translucent(Qt::white, 0.8), theme.scale));
    for (const double mark : marks)
        painter.drawLine(QLineF(bar.rect.left(), bar.pixelY(mark), bar.rect.right(), bar.pixelY(mark)));

    const QFontMetricsF metrics(theme.font(textSize));
    painter.setFont(theme.font(textSize));
    painter.setPen(theme.muted());
    double widest = 0;
    for (const Tick& tick : ticksOf(scale, std::min(8.0, beside.height() / (20 * theme.scale)))) {
        const QString label = qsay(tick.label);
        widest = std::max(widest, metrics.horizontalAdvance(label));
        painter.drawText(
            QPointF(bar.rect.right() + 3 * theme.scale, bar.pixelY(tick.position) + metrics.capHeight() / 2),
            label);
    }
    const double titleAt = std::min(bar.rect.right() + widest + 6 * theme.scale + metrics.ascent(),
                                    beside.right() + width(theme) - metrics.descent() - 1);
    painter.save();
    painter.setPen(theme.ink());
    painter.translate(titleAt, beside.center().y() + metrics.horizontalAdvance(title) / 2);
    painter.rotate(-90);
    painter.drawText(QPointF(), title);
    painter.restore();
}

std::vector<LegendEntry> entriesOf(const CellImage& image, const Theme& theme, double wash) {
    std::vector<LegendEntry> entries;
    for (const Outcome outcome : image.outcomes)
        entries.push_back({theme.colourOf(outcome), qsay(outcomeNames[outcome])});

    const AxisScale scale = image.scale.value_or(AxisScale());
    if (image.overflows)
        entries.push_back({colourOfShade(theme, CellImage::aboveScale, wash),
                           qsay("above ", prettyNumber(scale.valueAt(scale.range.high), 3))});
    if (image.underflows)
        entries.push_back({colourOfShade(theme, CellImage::belowScale, wash),
                           qsay("below ", prettyNumber(scale.valueAt(scale.range.low), 3))});
    return entries;
}

} // namespace gainplane
