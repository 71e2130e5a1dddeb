#pragma once

#include "core/io/Lesson.h"
#include "ui/panels/Workspace.h"

#include <QPushButton>

namespace gainplane {

/// The text above the plots: the scenario's title and note, or the present step of a lesson.
class Heading : public QWidget {
    Q_OBJECT

public:
    explicit Heading(Workspace& workspace, QWidget* parent = nullptr);

    void startLesson(const Lesson& lesson);
    void endLesson();

    /// Goes this many steps on or back, if the lesson has them.
    void turn(int steps);

    void askBeforeTurning(std::function<bool()> mayTurn) { m_mayTurn = std::move(mayTurn); }

    bool hasLesson() const { return m_lesson.has_value(); }

    /// The file that the lesson came from. Empty for a built-in one, and without a lesson.
    const FilePath& lessonPath() const { return m_lessonPath; }
    void setLessonPath(const FilePath& path) { m_lessonPath = path; }

    /// Puts what is on screen into the present step of the lesson as it now is on disk.
    /// Throws OutputError if that step is no longer there.
    void storeStepIn(Lesson& lesson) const;

    /// Makes what is on screen the present step.
    void keepStep();

signals:
    void lessonChanged();

private:
    void openStep();
    void follow();

    Workspace& m_workspace;
    std::optional<Lesson> m_lesson;
    FilePath m_lessonPath;
    std::function<bool()> m_mayTurn = [] { return true; };
    std::size_t m_step = 0;
    bool m_openingStep = false;
    Text* m_title = new Text;
    Text* m_text = new Text;
    Text* m_task = new Text(Tone::Good);
    QPushButton* m_back = new QPushButton("◀ Back");
    QPushButton* m_next = new QPushButton("Next ▶");
    QPushButton* m_end = new QPushButton("End");
};

} // namespace gainplane
