#pragma once

#include <QApplication>
#include <QDropEvent>
#include <QMimeData>
#include <QUrl>
#include <QWidget>

namespace gainplane::testing {

/// Drags a file onto a widget, and lets it go.
inline void dropFile(const QString& path, QWidget& widget) {
    // Early versions of Qt 6 take only a QPoint here, and later ones deprecate that.
    using Place = std::conditional_t<std::is_constructible_v<QDragEnterEvent, QPointF, Qt::DropActions, QMimeData*,
                                                             Qt::MouseButtons, Qt::KeyboardModifiers>,
                                     QPointF, QPoint>;
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(path)});

    QDragEnterEvent enter(Place(5, 5), Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent drop(Place(5, 5), Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&widget, &enter);
    QApplication::sendEvent(&widget, &drop);
}

} // namespace gainplane::testing
