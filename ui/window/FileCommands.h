#pragma once

#include "ui/document/Recovery.h"
#include "ui/panels/Workspace.h"
#include "ui/window/Commands.h"

class QMenu;

namespace gainplane {

/// New, Open, Save, the examples and lessons, recent files, and work recovered after a crash.
class FileCommands : public QObject {
    Q_OBJECT

public:
    FileCommands(Commands& commands, Workspace& workspace);

    /// A scenario, a lesson, a network or measurements. A file that cannot be read leaves everything as it was.
    void open(const FilePath& path);

    /// Saves the scenario. If the path is the open lesson's, it saves that lesson. It never overwrites another.
    bool saveTo(const FilePath& path);

    /// Saves the whole lesson. While it is being edited, what is on screen becomes its present step.
    bool saveLessonTo(const FilePath& path);

    /// Notes that the scenario on screen came from this file, and reports what was odd in it.
    void adopt(const FilePath& path, const Warnings& warnings);

    void offerRecovery();

    /// Asks about unsaved work. False if the user wants to stay.
    bool mayClose();

    void fillExamples(QMenu& menu);
    void fillLessons(QMenu& menu);
    void fillRecent(QMenu& menu);

private:
    void openExample(const std::string& name);
    bool mayDiscard();
    bool mayDiscardCovered();
    void restore(const UnsavedWork& work);
    bool mayReplace();
    bool mayReplaceScenario();
    bool save();
    bool saveAs();
    bool saveLessonAs();
    bool isWritingLesson() const;
    bool isLessonFile(const FilePath& path) const;
    void takeEditsFrom(const Lesson& onDisk);
    void writeLessonTo(const FilePath& path);
    bool attemptSaving(const FilePath& path, const std::function<void()>& write);

    QWidget& m_window;
    Workspace& m_workspace;
    Document& m_document;
    Lessons& m_lessons;
    Recovery m_recovery;
};

} // namespace gainplane
