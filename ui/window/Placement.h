#pragma once

#include <QWidget>

namespace gainplane {

/// Gives a window that is not yet shown the geometry that it had last time, as far as that fits the screen that it
/// is on now. Without one, it gets a size that suits the screen.
void placeOnScreen(QWidget& window, const QByteArray& savedGeometry);

} // namespace gainplane
