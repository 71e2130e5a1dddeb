#pragma once

#include "core/io/Files.h"

#include <QFile>
#include <QTemporaryDir>
#include <nlohmann/json.hpp>

#include <cstdlib>
#include <sys/wait.h>

namespace gainplane::testing {

/// Runs shell lines in a scratch folder without a display, where `gainplane` is the program just built.
class Shell {
public:
    struct Result {
        int status = -1;
        QString out;
        QString err;

        nlohmann::json json() const { return nlohmann::json::parse(out.toStdString()); }
        QStringList lines() const { return out.trimmed().split('\n'); }
    };

    QString filePath(const QString& name) const { return m_folder.filePath(name); }

    Result run(const QString& line) const {
        // QProcess would do, but the way in which it forks crashes Clang 14's ThreadSanitizer.
        const QTemporaryDir streams;
        const auto contentOf = [&streams](const char* name) {
            QFile file(streams.filePath(name));
            return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
        };
        writeFile(streams.filePath("in").toStdString(), line.toStdString());

        const QString command =
            QString("cd '%1' && cat '%2/in' | env -u DISPLAY -u WAYLAND_DISPLAY -u QT_QPA_PLATFORM "
                    "PATH='%3':\"$PATH\" BINARY_DIR='%3' sh >'%2/out' 2>'%2/err'")
                .arg(m_folder.path(), streams.path(), BINARY_DIR);
        const int status = std::system(qPrintable(command));
        return {WEXITSTATUS(status), contentOf("out"), contentOf("err")};
    }

private:
    QTemporaryDir m_folder;
};

} // namespace gainplane::testing
