#pragma once

#include <QPainter>

namespace gainplane {

/// Draws a line of text that is wider than its room. Cut off, −0.00291 would read as −0.002. So it is drawn
/// smaller, or with an ellipsis if that would be too small to read.
void drawSqueezed(QPainter& painter, const QRect& room, const QString& text);

} // namespace gainplane
