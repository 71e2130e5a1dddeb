#pragma once

#include "core/model/Scenario.h"

#include <QElapsedTimer>
#include <QUndoStack>

#include <functional>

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

/// The open scenario, its file and its history. Every change goes through here.
class Document : public QObject {
    Q_OBJECT

public:
    using Edit = std::function<void(Scenario&)>;

    struct State {
        Scenario scenario;
        QString path;
    };

    explicit Document(Scenario scenario);

    const Scenario& scenario() const { return m_state.scenario; }
    const Model& model() const { return m_state.scenario.model; }
    const QString& path() const { return m_state.path; }
    QUndoStack& history() { return m_history; }
    bool isModified() const { return !m_history.isClean(); }

    /// Throws InputError, and changes nothing, if the result would be invalid.
    void editOrThrow(const QString& name, const Edit& edit, Gesture gesture = Gesture::Single);

    /// As editOrThrow, but reports through `refused`.
    bool edit(const QString& name, const Edit& edit, Gesture gesture = Gesture::Single);

    /// Shows another scenario, undoably. Unsaved work that it covers still counts as unsaved.
    void replace(const QString& name, const Scenario& scenario, const QString& path = {});

    void markSaved(const QString& path);

    /// The ranges on screen. A scenario that leaves them open takes these at its first edit, so that no edit
    /// rescales.
    void setShownRanges(const Range& x, const Range& g) { m_shownRanges = {x, g}; }

signals:
    void changed();
    void replaced();
    void refused(const QString& cause);

private:
    class Change;

    State m_state;
    std::optional<std::pair<Range, Range>> m_shownRanges;
    QUndoStack m_history;
};

} // namespace gainplane
