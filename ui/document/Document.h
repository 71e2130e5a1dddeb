#pragma once

#include "core/io/Files.h"
#include "core/model/Scenario.h"
#include "ui/document/OpenLesson.h"

#include <QElapsedTimer>
#include <QUndoStack>

#include <functional>
#include <memory>

namespace gainplane {

/// Edits that carry the same gesture are one step to undo. An edit with `Single` is always a step of its own.
enum class Gesture : int { Single = 0 };
Gesture newGesture();

/// Makes one gesture of events that follow each other closely, such as the turns of a wheel.
class Burst {
public:
    Gesture gesture();

private:
    QElapsedTimer m_sinceLast;
    Gesture m_gesture = Gesture::Single;
};

/// Changes that are in no file.
struct UnsavedWork {
    Scenario scenario;
    std::optional<OpenLesson> lesson; ///< Present only if the lesson has unsaved changes too.

    /// The title of the lesson if there is one, and else that of the scenario. It may be empty.
    const std::string& title() const { return lesson ? lesson->content->title : scenario.title; }
};

/// Holds the open scenario, its lesson if it has one, its file and its history. Every change goes through here.
class Document : public QObject {
    Q_OBJECT

public:
    using Edit = std::function<void(Scenario&)>;

    struct State {
        Scenario scenario;
        FilePath path;
        std::shared_ptr<const Scenario> saved; ///< As it was opened or last saved. Null if no file holds it.
        std::optional<OpenLesson> lesson;
    };

    explicit Document(Scenario scenario);

    const Scenario& scenario() const { return m_state.scenario; }
    const Model& model() const { return m_state.scenario.model; }
    const FilePath& path() const { return m_state.path; }
    QUndoStack& history() { return m_history; }
    /// Null outside a lesson.
    const OpenLesson* lesson() const { return m_state.lesson ? &*m_state.lesson : nullptr; }

    bool isScenarioModified() const { return !m_state.saved || *m_state.saved != m_state.scenario; }
    bool isLessonModified() const { return m_state.lesson && m_state.lesson->isModified(); }
    bool isModified() const { return isScenarioModified() || isLessonModified(); }

    UnsavedWork unsavedWork() const { return {scenario(), isLessonModified() ? m_state.lesson : std::nullopt}; }

    /// Unsaved work is "covered" once an example, a lesson or another step has replaced it without a question, so
    /// that only Undo leads back to it. Recovery keeps a copy of each, and closing the window asks about them. The
    /// newest is last.
    const std::vector<std::shared_ptr<const UnsavedWork>>& covered() const { return m_covered; }

    /// The user has chosen not to save what is on screen, so it does not count as covered once it is replaced.
    void giveUpChanges() { m_givenUp = unsavedWork(); }

    /// Calls `update` at once, and then after every change for as long as `context` lives.
    void watch(const QObject* context, const std::function<void(const Scenario&)>& update) const;

    /// Throws InputError, and changes nothing, if the result would be invalid.
    void editOrThrow(const QString& name, const Edit& edit, Gesture gesture = Gesture::Single);

    /// As editOrThrow, but reports through `refused`.
    bool edit(const QString& name, const Edit& edit, Gesture gesture = Gesture::Single);

    /// An edit of the view alone, such as a zoom.
    void editView(const std::function<void(ViewSettings&)>& change, Gesture gesture = Gesture::Single);

    /// Shows another scenario, undoably.
    void replace(const QString& name, const Scenario& scenario, const FilePath& path = {},
                 const std::optional<OpenLesson>& lesson = {});

    /// Shows work again, undoably, as unsaved.
    void restore(const UnsavedWork& work);

    /// Changes or ends the lesson, undoably, and leaves the scenario on screen.
    void setLesson(const QString& name, const std::optional<OpenLesson>& lesson, Gesture gesture = Gesture::Single);

    void markSaved(const FilePath& path);

signals:
    void changed();
    void replaced();
    /// The path has changed, or what counts as saved. The scenario has not.
    void saveStateChanged();
    void refused(const QString& cause);

private:
    class Change;

    /// Keeps `covered` up to date after another scenario or lesson has replaced `before`.
    void noteReplacement(const State& before);

    State m_state;
    std::vector<std::shared_ptr<const UnsavedWork>> m_covered;
    std::optional<UnsavedWork> m_givenUp;

    QUndoStack m_history;
};

} // namespace gainplane
