#include "ui/plots/Legend.h"

#include "ui/compute/Ticks.h"
#include "ui/document/Strings.h"

#include <QPainter>

namespace gainplane {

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

    const QFontMetricsF metrics(theme.font(TypeSize::Small));
    painter.setFont(theme.font(TypeSize::Small));
    painter.setPen(theme.muted());
    double widest = 0;

    for (const Tick& tick : ticksOf(scale, std::min(8.0, beside.height() / (20 * theme.scale)))) {
        const QString label = asText(tick.label);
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
    for (const Outcome outcome : outcomeNames.values())
        if (image.hasShade[CellImage::shadeOf(outcome)])
            entries.push_back({theme.colourOf(outcome), asText(outcomeNames[outcome])});

    for (const auto& [shade, x] : image.attractors)
        entries.push_back(
            {colourOfShade(theme, shade, wash), filled(QObject::tr("ends at x = %1"), prettyNumber(x, 3))});

    const AxisScale scale = image.scale.value_or(AxisScale());
    if (image.hasShade[CellImage::aboveScale])
        entries.push_back({colourOfShade(theme, CellImage::aboveScale, wash),
                           filled(QObject::tr("above %1"), prettyNumber(scale.valueAt(scale.range.high), 3))});
    if (image.hasShade[CellImage::belowScale])
        entries.push_back({colourOfShade(theme, CellImage::belowScale, wash),
                           filled(QObject::tr("below %1"), prettyNumber(scale.valueAt(scale.range.low), 3))});
    return entries;
}

} // namespace gainplane
