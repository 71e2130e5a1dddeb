#pragma once

#include <QWidget>

namespace gainplane {

/// Restores the geometry of a window that is not yet shown, as far as it fits the present screen. Without a saved
/// geometry, the window gets a size that suits the screen.
void placeOnScreen(QWidget& window, const QByteArray& savedGeometry);

} // namespace gainplane
