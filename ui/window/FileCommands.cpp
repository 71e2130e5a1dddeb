#include "ui/window/FileCommands.h"

#include "core/io/Files.h"
#include "core/io/LessonFile.h"
#include "core/io/NetworkReader.h"
#include "core/io/ScenarioWriter.h"
#include "ui/document/Library.h"
#include "ui/document/Strings.h"
#include "ui/window/FileDialogs.h"

#include <QMenu>
#include <QMessageBox>

namespace gainplane {

namespace {

const char* const jsonFilter = "Scenarios and lessons (*.json)";

} // namespace

FileCommands::FileCommands(Commands& commands, Workspace& workspace)
    : m_window(commands.window()), m_workspace(workspace), m_document(workspace.document),
      m_lessons(workspace.lessons), m_recovery(workspace.document) {
    commands.add("new", "&New", QKeySequence::New, "Starts a scenario without trajectories", [this] {
        if (!mayDiscard())
            return;
        m_document.replace("New scenario", {.model = {.controller = {.phi = "threshold"}}});
    });

    commands.add("open", "&Open…", QKeySequence::Open, "Opens a scenario or a lesson", [this] {
        if (const FilePath path = askOpenPath(m_window, "Open", jsonFilter); !path.empty())
            open(path);
    });

    commands.add("save", "&Save", QKeySequence::Save, "Saves everything on screen", [this] { save(); });
    commands.add("saveAs", "Save &as…", {"Ctrl+Shift+S"}, "Saves under another name", [this] { saveAs(); });
    commands.add("quit", "&Quit", {"Ctrl+Q"}, "Closes the window", [this] { m_window.close(); });
    commands.add("saveLessonAs", "&Save lesson as…", {}, "Saves all steps of the lesson under another name",
                 [this] { saveLessonAs(); });

    connect(&m_lessons, &Lessons::saveWanted, this, &FileCommands::save);
    m_lessons.mayLeave = [this] { return !m_document.isLessonModified() || mayDiscard(); };
    m_lessons.mayTurn = [this] { return !m_document.isScenarioModified() || mayCoverScenario(); };

    connect(&m_recovery, &Recovery::failed, this, [this](const QString& cause) {
        emit m_workspace.noticed({cause, Tone::Doubt});
    });
}

void FileCommands::open(const FilePath& path) {
    if (isNetworkFile(path))
        return m_workspace.importNetwork(path);

    try {
        Warnings warnings;
        auto content = readDocument(path, warnings);
        if (m_document.isModified()) {
            if (!mayDiscard())
                return;

            warnings.clear();
            content = readDocument(path, warnings); // the answer may have saved this very file
        }

        if (const auto* lesson = std::get_if<Lesson>(&content))
            m_lessons.start(*lesson);
        else
            m_document.replace("Open", std::get<Scenario>(content));
        adopt(path, warnings);
    } catch (const InputError& error) {
        emit m_workspace.noticed({qconcat("Nothing was opened. ", error.what()), Tone::Bad});
    }
}

void FileCommands::adopt(const FilePath& path, const Warnings& warnings) {
    if (!path.empty()) {
        const FilePath absolute = std::filesystem::absolute(path);
        rememberFile(absolute);

        if (const OpenLesson* lesson = m_document.lesson())
            lesson->file->path = absolute;
        m_document.markSaved(m_document.lesson() != nullptr ? FilePath() : absolute);
    }

    if (!warnings.empty())
        emit m_workspace.noticed({qconcat(joined(warnings, "\n")), Tone::Doubt});
}

void FileCommands::openPreset(const std::string& name) {
    if (mayCover())
        m_document.replace("Open an example", loadPreset(name));
}

bool FileCommands::isLessonFile(const FilePath& path) const {
    std::error_code unknown;
    return m_document.lesson() != nullptr &&
           std::filesystem::equivalent(path, m_document.lesson()->file->path, unknown);
}

bool FileCommands::isWritingLesson() const {
    return m_lessons.isEditing() || m_document.isLessonModified();
}

void FileCommands::writeLessonTo(const FilePath& path) {
    const OpenLesson before = *m_document.lesson();
    const bool isOwnFile = isLessonFile(path) && before.file->saved;
    Lesson known = isOwnFile ? *before.file->saved : Lesson();

    // What has been edited by hand since is taken over, unless the lesson has been edited here too.
    if (const auto onDisk = isOwnFile && !before.isModified() ? lessonIn(path) : std::nullopt;
        onDisk && *onDisk != known) {
        if (onDisk->steps.size() != before.size() || onDisk->steps[before.index].text != before.step().text ||
            onDisk->steps[before.index].scenario != before.step().scenario)
            throw OutputError(
                "this step has changed in the lesson's file since it was opened. Use Save lesson as.");
        known = *onDisk;
        m_lessons.reword([&known](Lesson& lesson, LessonStep&) { lesson = known; });
    }

    // Trying a new lesson out as a student would must not rewrite its step.
    const bool takesView = m_lessons.isEditing() || (isOwnFile && !before.isModified());
    if (takesView)
        m_lessons.updateStep();
    const OpenLesson& lesson = *m_document.lesson();
    const std::string text = checkedText(*lesson.content);
    const FilePath original = isOwnFile ? keepIfEditedByHand(path, known) : FilePath();
    writeFile(path, text);

    *lesson.file = {std::filesystem::absolute(path), lesson.content};
    if (takesView)
        m_document.markSaved({});
    else
        emit m_document.saveStateChanged();
    if (!original.empty())
        emit m_workspace.noticed({qconcat("The lesson is saved without what was written in its file by hand, such "
                                          "as comments. That file is kept as ",
                                          original.filename().string(), ".")});
}

bool FileCommands::attemptSaving(const FilePath& path, const std::function<void()>& write) {
    try {
        write();
    } catch (const std::runtime_error& error) {
        emit m_workspace.noticed({qconcat("Not saved: ", error.what()), Tone::Bad});
        return false;
    }

    emit m_workspace.statusChanged("Saved " + pathText(path));
    rememberFile(path);
    m_recovery.saveNow();
    return true;
}

bool FileCommands::saveLessonTo(const FilePath& path) {
    return attemptSaving(path, [&] { writeLessonTo(path); });
}

bool FileCommands::saveTo(const FilePath& path) {
    if (isLessonFile(path))
        return saveLessonTo(path);

    return attemptSaving(path, [&] {
        if (lessonIn(path))
            throw OutputError(concat(path.filename().string(),
                                     " is a lesson, whose steps one scenario would replace. Choose another name."));
        writeFile(path, writeScenario(m_document.scenario()));
        m_document.markSaved(path);
    });
}

bool FileCommands::save() {
    if (!m_document.path().empty() && !isWritingLesson())
        return saveTo(m_document.path());

    const FilePath lessonPath = m_document.lesson() != nullptr ? m_document.lesson()->file->path : FilePath();
    return lessonPath.empty() ? saveAs() : saveLessonTo(lessonPath);
}

bool FileCommands::saveAs() {
    if (isWritingLesson())
        return saveLessonAs();

    const FilePath path = askSavePath(
        m_window, "Save scenario", m_document.path().empty() ? "scenario.json" : m_document.path(), {jsonFilter});
    return !path.empty() && saveTo(path);
}

bool FileCommands::saveLessonAs() {
    const FilePath present = m_document.lesson()->file->path;
    const FilePath path =
        askSavePath(m_window, "Save lesson", present.empty() ? "lesson.json" : present, {jsonFilter});
    return !path.empty() && saveLessonTo(path);
}

bool FileCommands::mayDiscard() {
    if (!m_document.isModified())
        return true;

    const auto answer = QMessageBox::warning(
        &m_window, "Unsaved changes",
        qconcat(isWritingLesson() ? "The lesson" : "The scenario", " has changes that are not saved. Save them?"),
        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

/// Leafing through examples must not be interrupted, and Undo brings back what one covers. So only the changes to a
/// file or to a lesson prompt.
bool FileCommands::mayCover() {
    return m_document.isLessonModified() ? mayDiscard() : mayCoverScenario();
}

bool FileCommands::mayCoverScenario() {
    if (!m_document.path().empty())
        return mayDiscard();

    if (m_document.isModified())
        emit m_workspace.statusChanged("Undo brings back your unsaved changes.");
    return true;
}

bool FileCommands::mayClose() {
    if (!mayDiscard())
        return false;

    m_recovery.discard();
    return true;
}

void FileCommands::offerRecovery() {
    const auto orphan = m_recovery.findOrphan();
    if (!orphan)
        return;

    const auto restore = [this, work = *orphan] {
        if (!mayCover())
            return offerRecovery();

        m_document.replace("Restore unsaved work", work.scenario, {}, work.lesson);
        if (!work.lesson || work.lesson->step().scenario != work.scenario)
            m_document.markUnsaved();
        m_lessons.setEditing(work.lesson.has_value());
        m_recovery.saveNow();
        m_recovery.dropOrphan();
    };

    const std::string& title = orphan->lesson ? orphan->lesson->content->title : orphan->scenario.title;
    emit m_workspace.noticed({qconcat("Gainplane ended with unsaved work",
                                      orphan->lesson ? " on the lesson" : (title.empty() ? "" : " on"),
                                      title.empty() ? "" : " " + inQuotes(title), "."),
                              Tone::Doubt,
                              {{"Restore", restore}, {"Discard", [this] { m_recovery.dropOrphan(); }}}});
}

void FileCommands::fillExamples(QMenu& menu) {
    menu.setToolTipsVisible(true);
    bool inFigures = false;
    for (const Preset& preset : presets()) {
        if (preset.name.starts_with("fig") && !std::exchange(inFigures, true))
            menu.addSeparator();

        QAction* entry = menu.addAction(literalMenuText(qconcat(preset.scenario.title)), this,
                                        [this, &preset] { openPreset(preset.name); });
        entry->setObjectName(qconcat("preset ", preset.name));
        entry->setToolTip(literalTip(qconcat(preset.scenario.note)));
    }
}

void FileCommands::fillLessons(QMenu& menu) {

    for (const BuiltInLesson& item : builtInLessons()) {
        const QString title =
            qconcat("&", menu.actions().size() + 1, "  ") + literalMenuText(qconcat(item.lesson.title));
        menu.addAction(title, this,
                       [this, &item] {
                           if (mayCover())
                               m_lessons.start(item.lesson);
                       })
            ->setObjectName(qconcat("lesson ", menu.actions().size()));
    }
}

void FileCommands::fillRecent(QMenu& menu) {
    menu.clear();
    for (const FilePath& path : recentFiles())
        menu.addAction(literalMenuText(pathText(path)), this, [this, path] { open(path); });
    if (menu.isEmpty())
        menu.addAction("None yet")->setEnabled(false);
}

} // namespace gainplane
