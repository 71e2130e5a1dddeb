#pragma once

#include "ui/document/Document.h"

#include <QLockFile>
#include <QTimer>

#include <future>
#include <memory>

namespace gainplane {

/// Keeps a copy of unsaved work on disk, and finds the copies that crashed programs left behind.
/// A lock file beside each copy tells a crashed program's from that of one still running.
class Recovery : public QObject {
    Q_OBJECT

public:
    struct Copy {
        Scenario scenario;
        std::optional<OpenLesson> lesson; ///< If that had changes too.
    };

    explicit Recovery(Document& document);

    /// The newest copy whose program is gone. It is reserved for this window until `dropOrphan`.
    std::optional<Copy> findOrphan();
    void dropOrphan();

    void saveNow();

    /// For an orderly end: the user has saved, or chosen not to.
    void discard();

signals:
    void failed(const QString& cause);

private:
    void keepUp();
    void beginWriting();
    void finishWriting();

    Document& m_document;
    QString m_path;
    QLockFile m_lock;
    QString m_orphanPath;
    std::unique_ptr<QLockFile> m_orphanLock;
    QTimer m_delay;
    std::future<void>
        m_writing; ///< On another thread, since thousands of starts or a slow disk would hold up input.
    bool m_isBehind = false;
    bool m_hasFailed = false;
};

} // namespace gainplane
