#include "ui/window/FileCommands.h"

#include "core/io/Files.h"
#include "core/io/LessonFile.h"
#include "core/io/Library.h"
#include "core/io/ScenarioWriter.h"
#include "core/io/networks/NetworkReader.h"
#include "core/support/Lists.h"
#include "ui/document/Strings.h"
#include "ui/window/ExampleGroups.h"
#include "ui/window/FileDialogs.h"
#include "ui/window/Gallery.h"
#include "ui/window/TableImport.h"

#include <QMenu>
#include <QMessageBox>

namespace gainplane {

namespace {

FilePath askJsonPath(QWidget& window, const QString& title, const FilePath& present, const char* usualName) {
    return askSavePath(window, title, present.empty() ? usualName : present,
                       {QObject::tr("Scenarios and lessons (*.json)")});
}

QString describeOrphan(const UnsavedWork& work) {
    if (work.title().empty())
        return work.lesson ? QObject::tr("Gainplane ended with unsaved work on the lesson.")
                           : QObject::tr("Gainplane ended with unsaved work.");
    return filled(work.lesson ? QObject::tr("Gainplane ended with unsaved work on the lesson %1.")
                              : QObject::tr("Gainplane ended with unsaved work on %1."),
                  inQuotes(work.title()));
}

} // namespace

FileCommands::FileCommands(Commands& commands, Workspace& workspace)
    : m_window(commands.window()), m_workspace(workspace), m_document(workspace.document),
      m_lessons(workspace.lessons), m_recovery(workspace.document) {
    commands.add("new", tr("&New"), QKeySequence::New, tr("Starts a scenario without trajectories"), [this] {
        if (mayDiscard())
            m_document.replace(tr("New scenario"), {.model = {.controller = {.phi = "threshold"}}});
    });

    commands.add("open", tr("&Open…"), QKeySequence::Open, tr("Opens a scenario or a lesson"), [this] {
        const FilePath path = askOpenPath(m_window, tr("Open"), tr("Scenarios, lessons and games (*.json *.nfg)"));
        if (!path.empty())
            open(path);
    });

    const auto browse = [this] {
        Gallery gallery(m_workspace.theme(), &m_window);
        if (gallery.exec() == QDialog::Accepted)
            openExample(gallery.choice());
    };
    commands
        .add("examples", tr("&Gallery…"), {"Ctrl+Shift+O"}, tr("Shows the examples, grouped by question"), browse)
        ->setIconText(tr("Examples"));

    const auto askForNetwork = [this] {
        const QString filter = filled(tr("Networks (%1)"), networkFilePatterns());
        if (const FilePath path = askOpenPath(m_window, tr("Import a network"), filter); !path.empty())
            importFile(path, TableKind::Network, m_workspace, m_window);
    };
    commands.add("importNetwork", tr("&Import a network…"), {"Ctrl+I"},
                 tr("Puts the agents on the network in a file"), askForNetwork);
    connect(&workspace, &Workspace::networkFileWanted, this, askForNetwork);

    const auto askForData = [this] {
        if (const FilePath path =
                askOpenPath(m_window, tr("Import measurements"), tr("Tables (*.csv *.tsv *.txt *.dat)"));
            !path.empty())
            importFile(path, TableKind::Measurements, m_workspace, m_window);
    };
    commands.add("importData", tr("Import &measurements…"), {"Ctrl+Shift+I"},
                 tr("Fits the game to shares that were measured over time"), askForData);
    connect(&workspace, &Workspace::dataFileWanted, this, askForData);

    commands.add("save", tr("&Save"), QKeySequence::Save, tr("Saves everything on screen"), [this] { save(); });
    commands.add("saveAs", tr("Save &as…"), {"Ctrl+Shift+S"}, tr("Saves under another name"), [this] { saveAs(); });
    commands.add("quit", tr("&Quit"), {"Ctrl+Q"}, tr("Closes the window"), [this] { m_window.close(); });
    commands.add("saveLessonAs", tr("&Save lesson as…"), {}, tr("Saves all steps of the lesson under another name"),
                 [this] { saveLessonAs(); });

    connect(&m_lessons, &Lessons::saveWanted, this, &FileCommands::save);
    m_lessons.mayLeave = [this] { return !m_document.isLessonModified() || mayDiscard(); };
    m_lessons.mayTurn = [this] { return !m_document.isScenarioModified() || mayReplaceScenario(); };

    connect(&m_recovery, &Recovery::failed, this, [this](const QString& cause) {
        emit m_workspace.noticed({cause, Tone::Doubt});
    });
}

void FileCommands::open(const FilePath& path) {
    if (isNetworkFile(path))
        return importFile(path, std::nullopt, m_workspace, m_window);
    if (contains(std::array{".xlsx", ".xls", ".ods"}, nameKey(path.extension().string())))
        return importFile(path, TableKind::Measurements, m_workspace, m_window);

    try {
        FileContent content = readDocument(path);
        if (m_document.isModified()) {
            if (!mayDiscard())
                return;
            content = readDocument(path); // the answer may have saved this very file
        }

        if (content.lesson)
            m_lessons.start(*content.lesson);
        else
            m_document.replace(tr("Open"), content.scenario);
        adopt(content.isGameOnly ? FilePath() : path, content.warnings);
    } catch (const InputError& error) {
        emit m_workspace.noticed({filled(tr("Nothing was opened. %1"), error.what()), Tone::Bad});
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
        emit m_workspace.noticed({asText(joined(warnings, "\n")), Tone::Doubt});
}

bool FileCommands::isLessonFile(const FilePath& path) const {
    std::error_code unknown;
    return m_document.lesson() != nullptr &&
           std::filesystem::equivalent(path, m_document.lesson()->file->path, unknown);
}

bool FileCommands::isWritingLesson() const {
    return m_lessons.isEditing() || m_document.isLessonModified();
}

/// Takes over what a text editor has changed in the lesson's own file. The present step must be as it was, since
/// the view is about to be saved as that step. Throws OutputError.
void FileCommands::takeEditsFrom(const Lesson& onDisk) {
    const OpenLesson& open = *m_document.lesson();
    if (onDisk.steps.size() != open.size() || onDisk.steps[open.index].text != open.step().text ||
        onDisk.steps[open.index].scenario != open.step().scenario)
        throw OutputError(tr("this step has changed in the lesson's file since it was opened. Use Save lesson as.")
                              .toStdString());
    m_lessons.reword([&onDisk](Lesson& lesson, LessonStep&) { lesson = onDisk; });
}

void FileCommands::writeLessonTo(const FilePath& path) {
    const auto saved = m_document.lesson()->file->saved;
    const bool isOwnFile = isLessonFile(path) && saved;
    const bool isAsSaved = isOwnFile && !m_document.isLessonModified();

    // Edits made to the file since it was opened are kept, unless the lesson has changed here too.
    const auto onDisk = isAsSaved ? lessonIn(path) : std::nullopt;
    if (onDisk && *onDisk != *saved)
        takeEditsFrom(*onDisk);

    // Saving an unchanged lesson onto its file can only mean to save the view. But trying a new lesson out as a
    // student would must not rewrite its step.
    const bool takesView = m_lessons.isEditing() || isAsSaved;
    if (takesView)
        m_lessons.updateStep();

    const OpenLesson& lesson = *m_document.lesson();
    const std::string text = checkedText(*lesson.content);
    const FilePath original = isOwnFile ? keepIfEditedByHand(path, onDisk.value_or(*saved)) : FilePath();
    writeFile(path, text);

    *lesson.file = {std::filesystem::absolute(path), lesson.content};
    if (takesView)
        m_document.markSaved({});
    else
        emit m_document.saveStateChanged();
    if (!original.empty())
        emit m_workspace.noticed({filled(tr("The lesson is saved without what was written in its file by hand, "
                                            "such as comments. That file is kept as %1."),
                                         original.filename().string())});
}

bool FileCommands::attemptSaving(const FilePath& path, const std::function<void()>& write) {
    try {
        write();
    } catch (const std::runtime_error& error) {
        emit m_workspace.noticed({filled(tr("Not saved: %1"), error.what()), Tone::Bad});
        return false;
    }

    emit m_workspace.statusChanged(filled(tr("Saved %1"), pathText(path)));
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
            throw OutputError(
                filledUtf8(tr("%1 is a lesson, whose steps one scenario would replace. Choose another name."),
                           path.filename().string()));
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

    const FilePath path = askJsonPath(m_window, tr("Save scenario"), m_document.path(), "scenario.json");
    return !path.empty() && saveTo(path);
}

bool FileCommands::saveLessonAs() {
    const FilePath path = askJsonPath(m_window, tr("Save lesson"), m_document.lesson()->file->path, "lesson.json");
    return !path.empty() && saveLessonTo(path);
}

bool FileCommands::mayDiscard() {
    if (!m_document.isModified())
        return true;

    const auto answer =
        QMessageBox::warning(&m_window, tr("Unsaved changes"),
                             isWritingLesson() ? tr("The lesson has changes that are not saved. Save them?")
                                               : tr("The scenario has changes that are not saved. Save them?"),
                             QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    if (answer == QMessageBox::Discard)
        m_document.giveUpChanges();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

/// Whether an example or a lesson may replace what is on screen. Only changes to a file or a lesson prompt, so that
/// browsing is not interrupted. Undo brings other changes back, and closing the window asks about them.
bool FileCommands::mayReplace() {
    return m_document.isLessonModified() ? mayDiscard() : mayReplaceScenario();
}

bool FileCommands::mayReplaceScenario() {
    if (!m_document.path().empty())
        return mayDiscard();

    if (m_document.isModified())
        emit m_workspace.statusChanged(tr("Undo brings back your unsaved changes."));
    return true;
}

/// Asks about each piece of covered work, the newest first. One that is to be saved is put back on screen for that.
bool FileCommands::mayDiscardCovered() {
    while (!m_document.covered().empty()) {
        const std::size_t count = m_document.covered().size();
        const UnsavedWork newest = *m_document.covered().back();
        const QString text = newest.title().empty() ? tr("Your changes to an untitled scenario are not saved, and "
                                                         "something else has been opened over them. Save them?")
                                                    : filled(tr("Your changes to %1 are not saved, and something "
                                                                "else has been opened over them. Save them?"),
                                                             inQuotes(newest.title()));
        QMessageBox question(QMessageBox::Warning, tr("Unsaved changes"), text,
                             QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &m_window);
        question.setTextFormat(Qt::PlainText);
        question.setDefaultButton(QMessageBox::Save);
        if (count > 1) {
            question.setInformativeText(count == 2 ? tr("The same holds for 1 earlier view.")
                                                   : filled(tr("The same holds for %1 earlier views."), count - 1));
            question.button(QMessageBox::Discard)->setText(tr("Discard all"));
        }

        if (const int answer = question.exec(); answer != QMessageBox::Save)
            return answer == QMessageBox::Discard;

        restore(newest);
        if (!saveAs())
            return false;
    }
    return true;
}

bool FileCommands::mayClose() {
    if (!mayDiscard() || !mayDiscardCovered())
        return false;

    m_recovery.discard();
    return true;
}

void FileCommands::restore(const UnsavedWork& work) {
    m_document.restore(work);
    m_lessons.setEditing(work.lesson.has_value());
}

void FileCommands::offerRecovery() {
    const auto orphan = m_recovery.findOrphan();
    if (!orphan)
        return;

    const auto take = [this, work = *orphan] {
        if (mayReplace()) {
            restore(work);
            m_recovery.saveNow();
            m_recovery.dropOrphan();
        }
        offerRecovery();
    };
    const auto drop = [this] {
        m_recovery.dropOrphan();
        offerRecovery();
    };

    emit m_workspace.noticed(
        {describeOrphan(*orphan), Tone::Doubt, {{tr("Restore"), take}, {tr("Discard"), drop}}});
}

void FileCommands::openExample(const std::string& name) {
    if (mayReplace())
        m_document.replace(tr("Open an example"), loadPreset(name));
}

void FileCommands::fillExamples(QMenu& menu) {
    for (const auto& [question, names] : exampleGroups()) {
        QMenu* group = menu.addMenu(question);
        for (const std::string& name : names) {
            const Scenario scenario = loadPreset(name);
            QAction* entry = group->addAction(literalMenuText(asText(scenario.title)), this,
                                              [this, name] { openExample(name); });
            entry->setObjectName("preset " + asText(name));
            entry->setToolTip(literalTip(asText(scenario.note)));
        }
    }
}

void FileCommands::fillLessons(QMenu& menu) {

    for (const Lesson& lesson : builtInLessons()) {
        const auto number = menu.actions().size() + 1;
        const QString title =
            filled(number < 10 ? "&%1  %2" : "%1  &%2", number, literalMenuText(asText(lesson.title)));
        QAction* entry = menu.addAction(title, this, [this, &lesson] {
            if (mayReplace())
                m_lessons.start(lesson);
        });
        entry->setObjectName("lesson " + asText(number));
    }
}

void FileCommands::fillRecent(QMenu& menu) {
    menu.clear();
    for (const FilePath& path : recentFiles())
        menu.addAction(literalMenuText(pathText(path)), this, [this, path] { open(path); });
    if (menu.isEmpty())
        menu.addAction(tr("None yet"))->setEnabled(false);
}

} // namespace gainplane
