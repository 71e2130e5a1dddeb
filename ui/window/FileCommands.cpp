#include "ui/window/FileCommands.h"

#include "core/io/ScenarioWriter.h"
#include "ui/document/Files.h"
#include "ui/document/Library.h"
#include "ui/document/Strings.h"

#include <QFileDialog>
#include <QMenu>
#include <QMessageBox>
#include <QSettings>

namespace gainplane {

namespace {

const char* const jsonFilter = "Scenarios and lessons (*.json)";

QStringList recentFiles() {
    return QSettings().value("recentFiles").toStringList();
}

void remember(const QString& path) {
    QStringList files = recentFiles();
    files.removeAll(path);
    files.prepend(path);
    QSettings().setValue("recentFiles", files.mid(0, 8));
}

QString lastFolder() {
    return QFileInfo(recentFiles().value(0, "./")).absolutePath();
}

Lesson builtInLesson(const QString& path) {
    Warnings none;
    return std::get<Lesson>(readDocument(path, none));
}

} // namespace

FileCommands::FileCommands(Commands& commands, Workspace& workspace, Heading& heading)
    : m_window(commands.window()), m_workspace(workspace), m_document(workspace.document), m_heading(heading),
      m_recovery(workspace.document) {
    commands.add("new", "&New", QKeySequence::New, "Starts a scenario without trajectories", [this] {
        if (!mayDiscard())
            return;
        m_document.replace("New scenario", {.model = {.controller = {.phi = "threshold"}}});
        m_document.markSaved({});
    });
    commands.add("open", "&Open…", QKeySequence::Open, "Opens a scenario or a lesson", [this] {
        const QString path =
            QFileDialog::getOpenFileName(&m_window, "Open", lastFolder(), QString(jsonFilter) + ";;All files (*)");
        if (!path.isEmpty())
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

void FileCommands::open(const QString& path) {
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
        emit m_workspace.noticed({qsay("Nothing was opened. ", error.what()), Tone::Bad});
    }
}

void FileCommands::adopt(const QString& path, const Warnings& warnings) {
    if (!path.isEmpty()) {
        const QString absolute = QFileInfo(path).absoluteFilePath();
        remember(absolute);
        m_document.markSaved(m_heading.hasLesson() ? QString()
                                                   : absolute); // saving a step must not overwrite its lesson
    }
    if (!warnings.empty())
        emit m_workspace.noticed({qsay(joined(warnings, "\n")), Tone::Doubt});
}

void FileCommands::openPreset(const QString& name) {
    if (mayCover())
        m_document.replace("Open an example", loadPreset(name.toStdString()));
}

bool FileCommands::saveTo(const QString& path) {
    try {
        writeFile(path, writeScenario(m_document.scenario()));
    } catch (const OutputError& error) {
        emit m_workspace.noticed({qsay("Not saved: ", error.what()), Tone::Bad});
        return false;
    }
    remember(path);
    m_document.markSaved(path);
    m_recovery.discard();
    emit m_workspace.statusChanged("Saved " + path);
    return true;
}

bool FileCommands::save() {
    return m_document.path().isEmpty() ? saveAs() : saveTo(m_document.path());
}

bool FileCommands::saveAs() {
    const QString path = askSavePath(
        m_window, "Save scenario", m_document.path().isEmpty() ? "scenario.json" : m_document.path(), {jsonFilter});
    return !path.isEmpty() && saveTo(path);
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
    return m_document.path().isEmpty() || mayDiscard();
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
        m_document.history().resetClean();
        m_recovery.saveNow();
        m_recovery.dropOrphan();
    };
    emit m_workspace.noticed({qsay("Gainplane ended with unsaved work",
                                   orphan->title.empty() ? "" : " on " + inQuotes(orphan->title), "."),
                              Tone::Doubt,
                              {{"Restore", restore}, {"Discard", [this] { m_recovery.dropOrphan(); }}}});
}

void FileCommands::fillExamples(QMenu& menu) {
    menu.setToolTipsVisible(true);
    bool inFigures = false;
    for (const QString& name : presetNames()) {
        if (name.startsWith("fig") && !std::exchange(inFigures, true))
            menu.addSeparator();
        const Scenario preset = loadPreset(name.toStdString());
        QAction* entry =
            menu.addAction(literalMenuText(qsay(preset.title)), this, [this, name] { openPreset(name); });
        entry->setObjectName("preset " + name);
        entry->setToolTip(literalTip(qsay(preset.note)));
    }
}

void FileCommands::fillLessons(QMenu& menu) {
    auto* copies = new QMenu("Save a &copy to edit", &menu);
    for (const QString& path : lessonPaths()) {
        const QString title =
            qsay("&", menu.actions().size() + 1, "  ") + literalMenuText(qsay(builtInLesson(path).title));
        menu.addAction(title, this,
                       [this, path] {
                           if (mayCover())
                               m_heading.startLesson(builtInLesson(path));
                       })
            ->setObjectName(qsay("lesson ", menu.actions().size()));
        copies->addAction(title, this, [this, path] { copyLesson(path); });
    }
    menu.addSeparator();
    menu.addMenu(copies);
}

void FileCommands::copyLesson(const QString& path) {
    const QString copy =
        askSavePath(m_window, "Save a copy of the lesson", QFileInfo(path).fileName(), {jsonFilter});
    if (copy.isEmpty())
        return;
    try {
        writeFile(copy, readBytes(path));
        remember(copy);
        emit m_workspace.noticed({"Edit " + copy + " in any text editor, and open it with File ▸ Open."});
    } catch (const OutputError& error) {
        emit m_workspace.noticed({qsay("Not saved: ", error.what()), Tone::Bad});
    }
}

void FileCommands::fillRecent(QMenu& menu) {
    menu.clear();
    for (const QString& path : recentFiles())
        menu.addAction(literalMenuText(path), this, [this, path] { open(path); });
    if (menu.isEmpty())
        menu.addAction("None yet")->setEnabled(false);
}

QString askSavePath(QWidget& window, const QString& title, const QString& suggestion, const QStringList& filters) {
    QFileDialog dialog(&window, title, QDir(lastFolder()).filePath(suggestion));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    const auto useEnding = [&dialog](const QString& filter) {
        dialog.setDefaultSuffix(filter.section("*.", -1).chopped(1));
    };
    useEnding(filters.front());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, useEnding);
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

} // namespace gainplane
