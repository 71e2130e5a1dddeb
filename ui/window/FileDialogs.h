#pragma once

#include "core/io/Files.h"

#include <QStringList>
#include <QWidget>

#include <vector>

namespace gainplane {

/// The newest first.
std::vector<FilePath> recentFiles();
void rememberFile(const FilePath& path);

/// Empty if cancelled.
FilePath askOpenPath(QWidget& window, const QString& title, const QString& filter);

/// Asks where to save, and adds the chosen filter's ending to a name without one. Empty if cancelled.
FilePath askSavePath(QWidget& window, const QString& title, const FilePath& suggestion, const QStringList& filters);

/// The path with the ending of `chosen`, or of the first filter if that is none of them, unless it has an ending.
FilePath withEnding(FilePath path, const QStringList& filters, const QString& chosen);

} // namespace gainplane
