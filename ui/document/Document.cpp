#include "ui/document/Document.h"

#include "core/equilibria/RateShape.h"
#include "core/tuning/Sweep.h"
#include "ui/document/Edits.h"
#include "ui/document/Strings.h"

namespace gainplane {

namespace {

/// The difference between two lists. With it, an undo step need not store thousands of unchanged starts.
template <class Item>
class Splice {
public:
    Splice(const std::vector<Item>& before, const std::vector<Item>& after) {
        const auto head = std::mismatch(before.begin(), before.end(), after.begin(), after.end());
        const auto tail = std::mismatch(before.rbegin(), std::reverse_iterator(head.first), after.rbegin(),
                                        std::reverse_iterator(head.second));
        m_at = head.first - before.begin();
        m_length = tail.first.base() - head.first;
        m_other.assign(head.second, tail.second.base());
    }

    /// Turns either list into the other.
    void flip(std::vector<Item>& items) {
        std::vector<Item> removed(items.begin() + m_at, items.begin() + m_at + m_length);
        items.insert(items.erase(items.begin() + m_at, items.begin() + m_at + m_length), m_other.begin(),
                     m_other.end());
        m_length = std::ssize(m_other);
        m_other = std::move(removed);
    }

private:
    std::ptrdiff_t m_at = 0;
    std::ptrdiff_t m_length = 0;
    std::vector<Item> m_other;
};

Document::State stateOf(Scenario scenario, const FilePath& path) {
    provideSweptStart(scenario);
    return {scenario, path, std::make_shared<const Scenario>(scenario)};
}

bool isSameWork(const UnsavedWork& first, const UnsavedWork& second) {
    const auto lessonOf = [](const UnsavedWork& work) { return work.lesson ? work.lesson->content : nullptr; };
    return first.scenario == second.scenario && lessonOf(first) == lessonOf(second);
}

/// A change of the view alone, such as a zoom or another page, is not work that could be lost.
bool hasEdits(const Document::State& state) {
    if (!state.saved)
        return true;

    Scenario seenAlike = *state.saved;
    seenAlike.view = state.scenario.view;
    provideSweptStart(seenAlike);
    return seenAlike != state.scenario;
}

} // namespace

/// Holds the state that is not in force. Undo and redo both swap it with the document's.
class Document::Change : public QUndoCommand {
public:
    enum class Scope { Scenario, Lesson, All };

    Change(Document& document, const QString& name, State after, Gesture gesture, Scope scope)
        : QUndoCommand(name), m_document(document), m_starts(document.scenario().starts, after.scenario.starts),
          m_pins(document.scenario().pins, after.scenario.pins), m_other(std::move(after)), m_gesture(gesture),
          m_scope(scope) {
        m_other.scenario.starts = std::vector<Start>();
        m_other.scenario.pins = std::vector<Pin>();
    }

    int id() const override { return m_gesture == Gesture::Single ? -1 : static_cast<int>(m_gesture); }
    void undo() override { redo(); }

    void redo() override {
        const auto before = m_scope == Scope::All ? std::optional(m_document.m_state) : std::nullopt;
        flip(m_document.m_state);
        if (before) {
            m_document.noteReplacement(*before);
            emit m_document.replaced();
        }
        emit m_document.changed();
    }

    bool mergeWith(const QUndoCommand* command) override {
        const auto& later = *static_cast<const Change*>(command);
        State before = m_document.m_state;
        Splice(later.m_starts).flip(before.scenario.starts);
        Splice(later.m_pins).flip(before.scenario.pins);
        m_starts.flip(before.scenario.starts);
        m_pins.flip(before.scenario.pins);
        m_starts = {m_document.scenario().starts, before.scenario.starts};
        m_pins = {m_document.scenario().pins, before.scenario.pins};
        return true;
    }

private:
    void flip(State& state) {
        m_starts.flip(state.scenario.starts);
        m_pins.flip(state.scenario.pins);
        std::swap(state.scenario, m_other.scenario);
        state.scenario.starts.swap(m_other.scenario.starts);
        state.scenario.pins.swap(m_other.scenario.pins);
        if (m_scope != Scope::Scenario) {
            state.lesson.swap(m_other.lesson);
            state.path.swap(m_other.path);
            state.saved.swap(m_other.saved);
        }
    }

    Document& m_document;
    Splice<Start> m_starts;
    Splice<Pin> m_pins;
    State m_other;
    Gesture m_gesture;
    Scope m_scope;
};

Gesture newGesture() {
    static int last = 0;
    return static_cast<Gesture>(++last);
}

Gesture Burst::gesture() {
    constexpr int pause = 700;
    if (!m_sinceLast.isValid() || m_sinceLast.hasExpired(pause))
        m_gesture = newGesture();
    m_sinceLast.start();
    return m_gesture;
}

Document::Document(Scenario scenario) : m_state(stateOf(std::move(scenario), {})) {}

void Document::watch(const QObject* context, const std::function<void(const Scenario&)>& update) const {
    connect(this, &Document::changed, context, [this, update] { update(scenario()); });
    update(scenario());
}

void Document::editOrThrow(const QString& name, const Edit& edit, Gesture gesture) {
    const Scenario& before = scenario();
    Scenario after = before;
    edit(after);
    provideSweptStart(after);
    dropOutdatedTexts(after, before);
    if (after == before)
        return;
    if (after.starts.size() > mostStarts || after.pinnedStarts() > mostStarts || after.pins.size() > mostPins)
        throw InputError(
            filledUtf8(tr("the limits are %1 starts, as many again in pins, and %2 pins"), mostStarts, mostPins));
    // Every pin is saved with its own copy of an imported network, and the file must stay small enough to open.
    const auto linksOf = [](const Model& model) {
        return model.population.network.edges ? model.population.network.edges->links.size() : 0;
    };
    std::size_t links = linksOf(after.model);
    for (const Pin& pin : after.pins)
        links += linksOf(pin.model);
    if (links > mostLinks && after.pins.size() + linksOf(after.model) > before.pins.size() + linksOf(before.model))
        throw InputError(filledUtf8(tr("a scenario and its pins hold at most %1 imported links"), mostLinks));

    requireNoConflict(after.model);
    if (after.bifurcation)
        checkBifurcationAxis(*after.bifurcation);
    if (after.model != before.model)
        requireDefinedRate(after.model);
    checkAxes(after.sweep.axes);
    checkRanges(after.ranges, after.model);

    // Elsewhere the maps' axes are not in use, so they must not stand in the way of a range.
    if (after.view.page == Page::Tune && (after.ranges != before.ranges || after.sweep.axes != before.sweep.axes))
        if (const std::string clash = SweepPlan::of(after, after.sweep.axes).clashWithRanges();
            !clash.empty() && SweepPlan::of(before, before.sweep.axes).clashWithRanges().empty())
            throw InputError(clash);

    m_history.push(new Change(*this, name, {std::move(after)}, gesture, Change::Scope::Scenario));
}

bool Document::edit(const QString& name, const Edit& edit, Gesture gesture) {
    try {
        editOrThrow(name, edit, gesture);
        return true;
    } catch (const InputError& error) {
        emit refused(filled(tr("Cannot %1: %2"), name.toLower(), error.what()));
        return false;
    }
}

void Document::editView(const std::function<void(ViewSettings&)>& change, Gesture gesture) {
    const auto changeView = [&change](Scenario& scenario) { change(scenario.view); };
    edit(tr("Change the view"), changeView, gesture);
}

void Document::replace(const QString& name, const Scenario& scenario, const FilePath& path,
                       const std::optional<OpenLesson>& lesson) {
    State after = stateOf(scenario, path);
    after.lesson = lesson;
    m_history.push(new Change(*this, name, std::move(after), Gesture::Single, Change::Scope::All));
}

void Document::restore(const UnsavedWork& work) {
    replace(tr("Restore unsaved work"), work.scenario, {}, work.lesson);
    std::erase_if(m_covered, [&work](const auto& other) { return isSameWork(*other, work); });
    if (!work.lesson || work.lesson->step().scenario != work.scenario) {
        m_state.saved.reset();
        emit saveStateChanged();
    }
}

void Document::noteReplacement(const State& before) {
    // What has left the screen. A lesson that only turns to another step is still there.
    const auto changedLesson = before.lesson && before.lesson->isModified() ? before.lesson : std::nullopt;
    const bool lessonStays = before.lesson && m_state.lesson && before.lesson->file == m_state.lesson->file;
    const UnsavedWork gone{before.scenario, lessonStays ? std::nullopt : changedLesson};

    // Work that Undo or Redo has brought back is no longer covered, and none is listed twice.
    std::erase_if(m_covered, [&](const auto& other) {
        const bool isBack =
            other->scenario == scenario() && (!other->lesson || isSameWork(*other, unsavedWork())) && isModified();
        return isBack || isSameWork(*other, gone);
    });

    const bool wasGivenUp = m_givenUp && isSameWork(*m_givenUp, {before.scenario, changedLesson});
    if ((gone.lesson || hasEdits(before)) && !wasGivenUp)
        m_covered.push_back(std::make_shared<const UnsavedWork>(gone));
}

void Document::setLesson(const QString& name, const std::optional<OpenLesson>& lesson, Gesture gesture) {
    State after = m_state;
    after.lesson = lesson;

    // Once the view is a step, it is saved with the lesson.
    if (lesson && lesson->step().scenario == scenario()) {
        after.path.clear();
        after.saved = {lesson->content, &lesson->step().scenario};
    } else if (!lesson && isLessonModified() && path().empty()) {
        after.saved.reset(); // the scenario existed only as a step of the unsaved lesson
    }
    m_history.push(new Change(*this, name, std::move(after), gesture, Change::Scope::Lesson));
}

void Document::markSaved(const FilePath& path) {
    m_state.path = path;
    m_state.saved = std::make_shared<const Scenario>(scenario());
    emit saveStateChanged();
}

} // namespace gainplane
