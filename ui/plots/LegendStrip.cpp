#include "ui/plots/LegendStrip.h"

#include "ui/document/Strings.h"

#include <QFontMetricsF>
#include <QPainter>
#include <QtMath>

namespace gainplane {

namespace {

double sampleWidth(const LegendEntry& entry, const Theme& theme) {
    if (entry.isRemark())
        return 0;
    return (std::holds_alternative<Pen>(entry.sample) ? 28 : 17) * theme.scale;
}

} // namespace

LegendStrip::LegendStrip(const std::vector<LegendEntry>& entries, const Theme& theme, double width) {
    const double narrowestEntry = std::min(130 * theme.scale, width);
    double widestEntry = width;
    std::vector<LegendEntry> kept = entries;
    m_items = flow(kept, theme, width, widestEntry);

    while (rows() > mostRows) {
        if (const auto minor = std::ranges::find(kept.rbegin(), kept.rend(), true, &LegendEntry::isMinor);
            minor != kept.rend())
            kept.erase(std::prev(minor.base()));
        else if (widestEntry > narrowestEntry)
            widestEntry = std::max(0.85 * widestEntry, narrowestEntry);
        else
            kept.pop_back();

        std::vector<LegendEntry> counted = kept;
        if (kept.size() < entries.size())
            counted.push_back(
                LegendEntry::remark(filled(QObject::tr("and %1 more"), entries.size() - kept.size())));
        m_items = flow(counted, theme, width, widestEntry);
    }

    QStringList texts;
    bool isWhole = true;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        texts << entries[i].text.simplified();
        isWhole = isWhole && i < m_items.size() && m_items[i].shownText == texts.back();
    }
    m_fullText = isWhole ? QString() : texts.join('\n');
}

std::vector<LegendStrip::Item> LegendStrip::flow(const std::vector<LegendEntry>& entries, const Theme& theme,
                                                 double width, double widestEntry) {
    const QFontMetricsF metrics(theme.font(TypeSize::Small));
    std::vector<Item> items;
    int row = 0;
    double left = 0;

    for (const LegendEntry& entry : entries) {
        const double sample = sampleWidth(entry, theme);
        const QString text = metrics.elidedText(entry.text.simplified(), Qt::ElideRight, widestEntry - sample);
        const double needed = sample + metrics.horizontalAdvance(text);
        if (left > 0 && left + needed > width) {
            ++row;
            left = 0;
        }

        items.push_back({entry, text, row, left});
        left += needed + 12 * theme.scale;
    }
    return items;
}

int LegendStrip::rowHeight(const Theme& theme) {
    return qCeil(QFontMetricsF(theme.font(TypeSize::Small)).height() + 3 * theme.scale);
}

bool LegendStrip::shows(const QString& text) const {
    return std::ranges::any_of(m_items, [&text](const Item& item) { return item.entry.text == text; });
}

void LegendStrip::draw(Sketch& sketch) const {
    const Theme& theme = sketch.theme;
    const double unit = theme.scale;
    const QFont font = theme.font(TypeSize::Small);
    const double capHeight = QFontMetricsF(font).capHeight();
    const int pitch = rowHeight(theme);

    for (const auto& [entry, text, row, offset] : m_items) {
        const QPointF left = sketch.frame.rect.topLeft() + QPointF(offset, (row + 0.5 - rows()) * pitch - 4 * unit);
        if (const auto* pen = std::get_if<Pen>(&entry.sample))
            sketch.stroke(std::array{left + QPointF(unit, 0), left + QPointF(23 * unit, 0)}, *pen);
        else if (const auto* type = std::get_if<EquilibriumType>(&entry.sample))
            sketch.marker(left + QPointF(6 * unit, 0), *type, 4.5);
        else if (!entry.isRemark())
            sketch.painter().fillRect(QRectF(left - QPointF(0, 5.5 * unit), QSizeF(12 * unit, 11 * unit)),
                                      std::get<QColor>(entry.sample));

        QPainter& painter = sketch.painter();
        painter.setFont(font);
        painter.setPen(entry.isRemark() ? theme.muted() : theme.ink());
        painter.drawText(left + QPointF(sampleWidth(entry, theme), capHeight / 2), text);
    }
}

} // namespace gainplane
