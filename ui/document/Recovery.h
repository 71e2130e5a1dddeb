#pragma once

#include "ui/document/Document.h"

#include <QLockFile>
#include <QTimer>

#include <future>
#include <map>
#include <memory>

namespace gainplane {

/// Keeps copies on disk of unsaved work, whether on screen or covered (see Document::covered), and finds those that
/// a crash left behind. A lock file beside each copy tells whether its program is still running.
class Recovery : public QObject {
    Q_OBJECT

public:
    explicit Recovery(Document& document);

    /// The newest copy whose program is gone. It is reserved for this window until `dropOrphan`.
    std::optional<UnsavedWork> findOrphan();
    void dropOrphan();

    void saveNow();

    /// For an orderly end: the user has saved, or chosen not to.
    void discard();

signals:
    void failed(const QString& cause);

private:
    /// The place of one copy, which is reserved for as long as this lives.
    struct Slot {
        Slot();
        explicit Slot(const QString& file); ///< It stays unlocked if a running program holds it.

        QString path;
        QLockFile lock;
    };

    void keepUp();
    void beginWriting();
    void finishWriting();

    Document& m_document;
    std::unique_ptr<Slot> m_present; ///< Null while what is on screen has no copy.
    std::map<std::shared_ptr<const UnsavedWork>, std::unique_ptr<Slot>> m_covered;
    std::vector<std::unique_ptr<Slot>> m_outdated; ///< Their copies go once the new ones have been written.
    std::unique_ptr<Slot> m_orphan;
    QTimer m_delay;
    /// Copies are written on another thread, since thousands of starts or a slow disk would hold up input.
    std::future<void> m_writing;
    bool m_isBehind = false;
    bool m_hasFailed = false;
};

} // namespace gainplane
