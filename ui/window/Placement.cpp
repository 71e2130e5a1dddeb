#include "ui/window/Placement.h"

#include <QGuiApplication>
#include <QScreen>

#include <algorithm>

namespace gainplane {

void placeOnScreen(QWidget& window, const QByteArray& savedGeometry) {
    // The frame is not known before the window is shown. This leaves room for the usual ones.
    constexpr QMargins frame(0, 40, 0, 0);
    const bool isRestored = window.restoreGeometry(savedGeometry);
    const QScreen* screenThere = QGuiApplication::screenAt(window.geometry().center());
    const QRect screen = (screenThere != nullptr ? screenThere : window.screen())->availableGeometry();
    const QRect room = screen - frame;

    // Qt restores a size that is up to a quarter larger than the screen.
    const QSize wanted = isRestored ? window.size() : QSize(1280, 720).expandedTo(screen.size() * 0.8);
    const bool isMaximized = window.isMaximized();
    window.setWindowState({});
    window.resize(wanted.boundedTo(room.size()));
    if (isRestored && !room.contains(window.geometry()))
        window.setGeometry({{std::clamp(window.geometry().left(), room.left(),
                                        std::max(room.left(), room.right() + 1 - window.width())),
                             std::clamp(window.geometry().top(), room.top(),
                                        std::max(room.top(), room.bottom() + 1 - window.height()))},
                            window.size()});

    if (isMaximized || (wanted.height() > room.height() && QGuiApplication::platformName() != "offscreen"))
        window.setWindowState(Qt::WindowMaximized);
}

} // namespace gainplane
