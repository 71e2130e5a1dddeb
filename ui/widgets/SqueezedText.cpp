#include "ui/widgets/SqueezedText.h"

namespace gainplane {

void drawSqueezed(QPainter& painter, const QRect& room, const QString& text) {
    constexpr double smallestScale = 0.7;
    const QFontMetrics metrics = painter.fontMetrics();
    const double scale = static_cast<double>(room.width()) / metrics.horizontalAdvance(text);
    if (scale < smallestScale)
        return painter.drawText(room, Qt::AlignVCenter, metrics.elidedText(text, Qt::ElideRight, room.width()));

    painter.save();
    painter.translate(QRectF(room).center());
    painter.scale(scale, scale);
    painter.drawText(QRectF(), Qt::AlignCenter | Qt::TextDontClip, text);
    painter.restore();
}

} // namespace gainplane
