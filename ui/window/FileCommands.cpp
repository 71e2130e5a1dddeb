#include "ui/window/FileCommands.h"

#include "core/io/Files.h"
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

/// Empty unless the file is a lesson. Throws OutputError for one that no longer reads, as after an edit by hand.
std::optional<Lesson> lessonIn(const FilePath& path) {
    std::error_code unknown;
    if (!std::filesystem::is_regular_file(path, unknown))
        return std::nullopt;

    std::string bytes;
    try {
        Warnings ignored;
        bytes = readBytes(path);
        const FileContent content = readDocument(bytes, path.filename().string(), ignored);
        if (const auto* lesson = std::get_if<Lesson>(&content))
            return *lesson;
    } catch (const InputError& error) {
        if (bytes.find("\"steps\"") != std::string::npos)
            throw OutputError(concat("that file is a lesson with a fault, and would be lost. ", error.what()));
    }
    return std::nullopt;
}

/// Copies a lesson's file if writing it anew would lose something of its text, and returns the copy's path.
FilePath keepIfHandWritten(const FilePath& path, const Lesson& lesson) {
    const std::string bytes = readBytes(path);
    if (bytes == writeLesson(lesson))
        return {};

    std::error_code unknown;
    FilePath copy = path.string() + ".orig";
    for (int number = 2; std::filesystem::exists(copy, unknown); ++number)
        copy = concat(path.string(), ".orig", number);

    writeFile(copy, bytes);
    return copy;
}

} // namespace

FileCommands::FileCommands(Commands& commands, Workspace& workspace, Heading& heading)
    : m_window(commands.window()), m_workspace(workspace), m_document(workspace.document), m_heading(heading),
      m_recovery(workspace.document) {
    commands.add("new", "&New", QKeySequence::New, "Starts a scenario without trajectories", [this] {
        if (!mayDiscard())
            return;
        m_document.replace("New scenario", {.model = {.controller = {.phi = "threshold"}}});
    });

    commands.add("open", "&Open…", QKeySequence::Open, "Opens a scenario or a lesson", [this] {
        if (const FilePath path = askOpenPath(m_window, jsonFilter); !path.empty())
            open(path);
    });

    commands.add("save", "&Save", QKeySequence::Save, "Saves everything on screen", [this] { save(); });
    commands.add("saveAs", "Save &as…", {"Ctrl+Shift+S"}, "Saves under another name", [this] { saveAs(); });
    commands.add("quit", "&Quit", {"Ctrl+Q"}, "Closes the window", [this] { m_window.close(); });
    heading.askBeforeTurning([this] { return mayCover(); });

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
            m_heading.startLesson(*lesson);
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

        if (m_heading.hasLesson())
            m_heading.setLessonPath(absolute);
        else
            m_document.markSaved(absolute);
    }

    if (!warnings.empty())
        emit m_workspace.noticed({qconcat(joined(warnings, "\n")), Tone::Doubt});
}

void FileCommands::openPreset(const std::string& name) {
    if (mayCover())
        m_document.replace("Open an example", loadPreset(name));
}

void FileCommands::saveStep(const Lesson& onDisk, const FilePath& path) {
    std::error_code unknown;
    if (!m_heading.hasLesson() || !std::filesystem::equivalent(path, m_heading.lessonPath(), unknown))
        throw OutputError(concat(path.filename().string(),
                                 " is a lesson, whose steps one scenario would replace. Choose another name."));

    Lesson changed = onDisk;
    m_heading.storeStepIn(changed);

    const FilePath original = keepIfHandWritten(path, onDisk);
    writeFile(path, writeLesson(changed));
    if (!original.empty())
        emit m_workspace.noticed(
            {qconcat("The lesson is saved without its comments and layout. The file as it was is kept as ",
                     original.filename().string(), ".")});

    m_heading.keepStep();
    m_document.markSaved({});
    emit m_workspace.statusChanged("Saved this step in the lesson " + pathText(path));
}

bool FileCommands::saveTo(const FilePath& path) {
    try {
        if (const auto lesson = lessonIn(path)) {
            saveStep(*lesson, path);
        } else {
            writeFile(path, writeScenario(m_document.scenario()));
            m_document.markSaved(path);
            emit m_workspace.statusChanged("Saved " + pathText(path));
        }
    } catch (const std::runtime_error& error) {
        emit m_workspace.noticed({qconcat("Not saved: ", error.what()), Tone::Bad});
        return false;
    }

    rememberFile(path);
    m_recovery.discard();
    return true;
}

bool FileCommands::save() {
    if (!m_document.path().empty())
        return saveTo(m_document.path());

    std::error_code unknown;
    return std::filesystem::exists(m_heading.lessonPath(), unknown) ? saveTo(m_heading.lessonPath()) : saveAs();
}

bool FileCommands::saveAs() {
    const FilePath path = askSavePath(
        m_window, "Save scenario", m_document.path().empty() ? "scenario.json" : m_document.path(), {jsonFilter});
    return !path.empty() && saveTo(path);
}

bool FileCommands::mayDiscard() {
    if (!m_document.isModified())
        return true;

    const auto answer = QMessageBox::warning(
        &m_window, "Unsaved changes", "The scenario has changes that are not saved. Save them?",
        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

/// Leafing through examples must not be interrupted, and Undo brings back what one covers. So only a file's changes
/// prompt.
bool FileCommands::mayCover() {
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

    const auto restore = [this, scenario = *orphan] {
        if (!mayCover())
            return offerRecovery();

        m_document.replace("Restore unsaved work", scenario);
        m_document.markUnsaved();
        m_recovery.saveNow();
        m_recovery.dropOrphan();
    };

    emit m_workspace.noticed({qconcat("Gainplane ended with unsaved work",
                                      orphan->title.empty() ? "" : " on " + inQuotes(orphan->title), "."),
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
    auto* copies = new QMenu("Save a &copy to edit", &menu);
    for (const BuiltInLesson& item : builtInLessons()) {
        const QString title =
            qconcat("&", menu.actions().size() + 1, "  ") + literalMenuText(qconcat(item.lesson.title));
        menu.addAction(title, this,
                       [this, &item] {
                           if (mayCover())
                               m_heading.startLesson(item.lesson);
                       })
            ->setObjectName(qconcat("lesson ", menu.actions().size()));
        copies->addAction(title, this, [this, &item] { copyLesson(item); });
    }

    menu.addSeparator();
    menu.addMenu(copies);
}

void FileCommands::copyLesson(const BuiltInLesson& lesson) {
    const FilePath copy = askSavePath(m_window, "Save a copy of the lesson", lesson.fileName, {jsonFilter});
    if (copy.empty())
        return;

    try {
        writeFile(copy, lesson.text);
        rememberFile(copy);
        emit m_workspace.noticed({"Edit " + pathText(copy) + " in any text editor, and open it with File ▸ Open."});
    } catch (const OutputError& error) {
        emit m_workspace.noticed({qconcat("Not saved: ", error.what()), Tone::Bad});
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
