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

// A lesson stands beside the scenario, in a file that begins with a comment naming the present step.
constexpr std::string_view stepMark = "// step ";

QString lessonBeside(const QString& scenarioPath) {
    return scenarioPath + ".lesson";
}

std::optional<OpenLesson> readLessonCopy(const QString& path) {
    if (!QFile::exists(path))
        return std::nullopt;

    const std::string bytes = readBytes(toPath(path));
    const std::optional<Lesson> lesson = readDocument(bytes, QObject::tr("the copy").toStdString()).lesson;
    if (!lesson)
        return std::nullopt;

    const std::size_t index =
        QByteArray::fromStdString(bytes.substr(stepMark.size(), bytes.find('\n') - stepMark.size())).toUInt();
    return OpenLesson{std::make_shared<const Lesson>(*lesson), std::min(index, lesson->steps.size() - 1),
                      std::make_shared<OpenLesson::File>()};
}

void writeCopy(const QString& path, const UnsavedWork& work) {
    if (work.lesson)
        writeFile(toPath(lessonBeside(path)),
                  concat(stepMark, work.lesson->index, "\n", writeLesson(*work.lesson->content)));
    else
        QFile::remove(lessonBeside(path));
    writeFile(toPath(path), writeScenario(work.scenario));
}

void removeCopy(const QString& path) {
    QFile::remove(path);
    QFile::remove(lessonBeside(path));
}

} // namespace

Recovery::Slot::Slot() : Slot(folder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".json")) {}

Recovery::Slot::Slot(const QString& file) : path(file), lock(file + ".lock") {
    folder().mkpath(".");
    lock.setStaleLockTime(0); // stale only once its process is gone, however old
    lock.tryLock();
}

Recovery::Recovery(Document& document) : m_document(document) {
    m_delay.setSingleShot(true);
    m_delay.setInterval(1000);

    connect(&m_delay, &QTimer::timeout, this, &Recovery::keepUp);
    connect(&document, &Document::changed, this, [this] {
        m_isBehind = true;
        if (!m_delay.isActive())
            m_delay.start();
    });
}

void Recovery::saveNow() {
    beginWriting();
    finishWriting();
}

void Recovery::keepUp() {
    if (!m_writing.valid() || m_writing.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        finishWriting();
        if (m_isBehind)
            beginWriting();
    }

    if (m_writing.valid())
        m_delay.start(); // look again later, to report a failure of the write
}

void Recovery::beginWriting() {
    finishWriting();
    m_isBehind = false;
    std::vector<std::pair<QString, UnsavedWork>> copies;

    // Covered work never changes, so it keeps its slot and is written only once. Slots that are left over go.
    auto earlier = std::exchange(m_covered, {});
    for (const auto& work : m_document.covered())
        if (!m_covered.insert(earlier.extract(work)).inserted)
            copies.emplace_back((m_covered[work] = std::make_unique<Slot>())->path, *work);
    for (auto& [work, slot] : earlier)
        m_outdated.push_back(std::move(slot));

    if (m_document.isModified()) {
        if (!m_present)
            m_present = std::make_unique<Slot>();
        copies.emplace_back(m_present->path, m_document.unsavedWork());
    } else if (m_present) {
        m_outdated.push_back(std::move(m_present));
    }

    if (copies.empty())
        return finishWriting();

    m_writing = std::async(std::launch::async, [copies = std::move(copies)] {
        for (const auto& [path, work] : copies)
            writeCopy(path, work);
    });
}

void Recovery::finishWriting() {
    try {
        if (m_writing.valid())
            m_writing.get();
    } catch (const OutputError& error) {
        if (!std::exchange(m_hasFailed, true))
            emit failed(filled(tr("Unsaved work cannot be kept against a crash: %1"), error.what()));
    }

    for (const auto& slot : std::exchange(m_outdated, {}))
        removeCopy(slot->path);
}

void Recovery::discard() {
    m_delay.stop();
    if (m_present)
        m_outdated.push_back(std::move(m_present));
    for (auto& [work, slot] : std::exchange(m_covered, {}))
        m_outdated.push_back(std::move(slot));
    finishWriting();
}

std::optional<UnsavedWork> Recovery::findOrphan() {
    m_orphan.reset();
    for (const QFileInfo& file : folder().entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        auto slot = std::make_unique<Slot>(file.filePath());
        if (!slot->lock.isLocked())
            continue;

        try {
            if (const FileContent content = readDocument(toPath(slot->path)); !content.lesson) {
                UnsavedWork copy{content.scenario, readLessonCopy(lessonBeside(slot->path))};
                m_orphan = std::move(slot);
                return copy;
            }
        } catch (const InputError&) {
            // A newer version of the program may have written this copy, so it is left for that version to find.
        }
    }
    return std::nullopt;
}

void Recovery::dropOrphan() {
    if (m_orphan)
        removeCopy(m_orphan->path);
    m_orphan.reset();
}

} // namespace gainplane
