#pragma once

#include "core/io/Files.h"
#include "core/model/Scenario.h"
#include "ui/document/OpenLesson.h"

#include <QElapsedTimer>
#include <QUndoStack>

#include <functional>
#include <memory>

namespace gainplane {

/// Edits that carry the same gesture are one step to undo. The default joins nothing.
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

/// The open scenario, the lesson that it may be a step of, its file and its history. Every change goes through
/// here.
class Document : public QObject {
    Q_OBJECT

public:
    using Edit = std::function<void(Scenario&)>;

    struct State {
        Scenario scenario;
        FilePath path;
        std::shared_ptr<const Scenario> saved; ///< As it was opened or last saved. Null if it is nowhere but here.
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

    /// Throws InputError, and changes nothing, if the result would be invalid.
    void editOrThrow(const QString& name, const Edit& edit, Gesture gesture = Gesture::Single);

    /// As editOrThrow, but reports through `refused`.
    bool edit(const QString& name, const Edit& edit, Gesture gesture = Gesture::Single);

    /// Shows another scenario, undoably.
    void replace(const QString& name, const Scenario& scenario, const FilePath& path = {},
                 const std::optional<OpenLesson>& lesson = {});

    /// Changes or ends the lesson, undoably, and leaves the scenario on screen.
    void setLesson(const QString& name, const std::optional<OpenLesson>& lesson, Gesture gesture = Gesture::Single);

    void markSaved(const FilePath& path);
    void markUnsaved();

signals:
    void changed();
    void replaced();
    /// The path has changed, or what counts as saved. The scenario has not.
    void saveStateChanged();
    void refused(const QString& cause);

private:
    class Change;

    State m_state;

    QUndoStack m_history;
};

} // namespace gainplane
