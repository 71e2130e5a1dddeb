#include "ui/window/FileDialogs.h"

#include "ui/document/Strings.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>

#include <algorithm>

namespace gainplane {

namespace {

/// Marks an entry whose bytes are not UTF-8, and are stored in per-cent encoding. Other entries start with a slash.
constexpr QLatin1Char encodedMark('%');

FilePath lastFolder() {
    const std::vector<FilePath> recent = recentFiles();
    return recent.empty() ? toPath(QDir::currentPath()) : recent.front().parent_path();
}

bool confirmReplacing(QWidget& window, const QString& title, const FilePath& path) {
    QMessageBox question(QMessageBox::Warning, title,
                         filled(QObject::tr("%1 already exists. Replace it?"), pathText(path.filename())),
                         QMessageBox::Yes | QMessageBox::No, &window);
    question.setTextFormat(Qt::PlainText);
    question.setDefaultButton(QMessageBox::No);
    return question.exec() == QMessageBox::Yes;
}

} // namespace

std::vector<FilePath> recentFiles() {
    std::vector<FilePath> paths;
    for (const QString& entry : QSettings().value("recentFiles").toStringList())
        paths.push_back(entry.startsWith(encodedMark)
                            ? pathNamed(QByteArray::fromPercentEncoding(entry.mid(1).toLatin1()).toStdString())
                            : toPath(entry));
    return paths;
}

void rememberFile(const FilePath& path) {
    QString entry = pathText(path);
    if (toPath(entry) != path)
        entry = encodedMark + QString::fromLatin1(QByteArray::fromStdString(path.string()).toPercentEncoding());

    QStringList entries = QSettings().value("recentFiles").toStringList();
    entries.removeAll(entry);
    entries.prepend(entry);
    QSettings().setValue("recentFiles", entries.mid(0, 8));
}

FilePath askOpenPath(QWidget& window, const QString& title, const QString& filter) {
    const QString filters = QStringList{filter, QObject::tr("All files (*)")}.join(";;");
    return toPath(QFileDialog::getOpenFileName(&window, title, pathText(lastFolder()), filters));
}

FilePath withEnding(FilePath path, const QStringList& filters, const QString& chosen) {
    // "p=0.5" and "fig.3b" have no ending.
    const QString ending = pathText(path.extension()).mid(1);
    if (!ending.isEmpty() && ending.size() <= 4 &&
        std::ranges::all_of(ending, [](QChar sign) { return sign.isLetter(); }))
        return path;

    const QString filter = filters.contains(chosen) ? chosen : filters.front();
    return path += "." + filter.section("*.", -1).chopped(1).toStdString();
}

FilePath askSavePath(QWidget& window, const QString& title, const FilePath& suggestion,
                     const QStringList& filters) {
    // The ending is added here and not by the dialog: GNOME's adds it only after asking about the name without it.
    for (FilePath offered = lastFolder() / suggestion;;) {
        QFileDialog dialog(&window, title, pathText(offered));
        dialog.setAcceptMode(QFileDialog::AcceptSave);
        dialog.setNameFilters(filters);

        // GNOME's dialog also reports an empty filter as it closes.
        QString chosen;
        QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, [&](const QString& filter) {
            if (filters.contains(filter))
                chosen = filter;
        });

        if (dialog.exec() != QDialog::Accepted || dialog.selectedFiles().isEmpty())
            return {};

        const FilePath typed = toPath(dialog.selectedFiles().constFirst());
        offered = withEnding(typed, filters, chosen);

        std::error_code unknown;
        if (offered == typed || !std::filesystem::exists(offered, unknown) ||
            confirmReplacing(window, title, offered))
            return offered;
    }
}

} // namespace gainplane
