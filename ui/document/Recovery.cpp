#include "ui/document/Recovery.h"

#include "core/io/Files.h"
#include "core/io/ScenarioWriter.h"
#include "ui/document/Strings.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace gainplane {

namespace {

QDir folder() {
    return {QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery"};
}

} // namespace

Recovery::Recovery(Document& document)
    : m_document(document), m_path(folder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".json")),
      m_lock(m_path + ".lock") {
    m_delay.setSingleShot(true);
    m_delay.setInterval(1000);

    connect(&m_delay, &QTimer::timeout, this, &Recovery::saveNow);
    connect(&document, &Document::changed, this, [this] {
        if (!m_delay.isActive())
            m_delay.start();
    });
}

void Recovery::saveNow() {
    if (!m_document.isModified())
        return discard();

    try {
        folder().mkpath(".");
        if (!m_lock.isLocked())
            m_lock.tryLock();
        writeFile(toPath(m_path), writeScenario(m_document.scenario()));
    } catch (const OutputError& error) {
        if (!std::exchange(m_hasFailed, true))
            emit failed(qconcat("Unsaved work cannot be kept against a crash: ", error.what()));
    }
}

void Recovery::discard() {
    m_delay.stop();
    QFile::remove(m_path);
    m_lock.unlock();
}

std::optional<Scenario> Recovery::findOrphan() {
    m_orphanLock.reset();
    for (const QFileInfo& file : folder().entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        auto lock = std::make_unique<QLockFile>(file.filePath() + ".lock");
        lock->setStaleLockTime(0); // stale only once its process is gone, however old
        if (!lock->tryLock())
            continue;

        try {
            Warnings ignored;
            const auto content = readDocument(toPath(file.filePath()), ignored);
            if (const auto* scenario = std::get_if<Scenario>(&content)) {
                m_orphanPath = file.filePath();
                m_orphanLock = std::move(lock);
                return *scenario;
            }
        } catch (const InputError&) {
            // Perhaps a newer version's: left for it to find.
        }
    }
    return std::nullopt;
}

void Recovery::dropOrphan() {
    if (m_orphanLock)
        QFile::remove(m_orphanPath);
    m_orphanLock.reset();
}

} // namespace gainplane
