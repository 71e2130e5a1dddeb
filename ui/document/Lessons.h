#pragma once

#include "ui/document/Document.h"
#include "ui/document/Prediction.h"

namespace gainplane {

/// Steps through a lesson, and writes one. Each of these is one step of the document's history.
class Lessons : public QObject {
    Q_OBJECT
public:
    Lessons(Document& document, Prediction& prediction);

    /// `mayLeave` is asked before a lesson is ended, and `mayTurn` before another step covers the view.
    std::function<bool()> mayLeave = [] { return true; };
    std::function<bool()> mayTurn = [] { return true; };

    /// Opens a lesson at its first step, as having no unsaved changes.
    void start(const Lesson& lesson);

    /// Goes this many steps on or back, if the lesson has them.
    void turn(int steps);
    void end();

    /// The built-in lesson after the open one. Null after the last, and for a lesson of the user's own.
    const Lesson* following() const;
    void startFollowing();

    bool isEditing() const { return m_isEditing && m_document.lesson() != nullptr; }

    /// Without a lesson, this begins one with the view as its first step.
    void setEditing(bool editing);

    /// Adds the view after the present step. If that step has no view of its own yet, it takes this one too.
    void addStep();
    void setViewOf(std::size_t step, const Scenario& view);

    /// Whether what is on screen differs from the present step's view.
    bool hasViewChanged() const;

    /// Makes the view the present step's. So does leaving a step while editing.
    void updateStep();

    void moveStep(int steps);
    void deleteStep();

    /// Edits the texts of the lesson or of its present step, or what that step asks for and shows.
    void reword(const std::function<void(Lesson&, LessonStep&)>& edit, Gesture gesture = Gesture::Single);

signals:
    /// The lesson, its step or `isEditing` may have changed.
    void changed();
    void stepUpdated(std::size_t index);

    /// A step was added while the view of step `index` had changed. `tookIt` says whether that step kept the
    /// change, and `other` is the view that it would have had otherwise, which the user may prefer.
    void viewAssigned(std::size_t index, bool tookIt, const Scenario& other);
    void saveWanted();

private:
    /// Returns a changed copy of the lesson. `edit` may also change the index of the present step.
    OpenLesson edited(const std::function<void(Lesson&, std::size_t& index)>& edit) const;
    void open(const QString& name, const OpenLesson& lesson);

    /// Hides the trajectories if the step asks a student for a prediction.
    void poseStep();

    Document& m_document;
    Prediction& m_prediction;
    bool m_isEditing = false;
};

} // namespace gainplane
