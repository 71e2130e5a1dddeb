#include "ui/document/Lessons.h"

#include "core/io/Library.h"
#include "ui/document/Strings.h"

namespace gainplane {
namespace {

bool hasStepAt(const OpenLesson* lesson, int steps) {
    // Before the first step the sum wraps around.
    return lesson != nullptr && lesson->index + static_cast<std::size_t>(steps) < lesson->size();
}

/// A step with an empty plane, or with a mere copy of the view before it, has not been set up yet. An empty plane
/// is meant, though, where the student is to place a start and predict its run.
bool lacksOwnView(const OpenLesson& lesson) {
    const LessonStep& step = lesson.step();
    const bool isEmpty = step.scenario.starts.empty() && step.scenario.pins.empty() && !step.predict;
    return isEmpty || (lesson.index > 0 && lesson.content->steps[lesson.index - 1].scenario == step.scenario);
}

} // namespace

Lessons::Lessons(Document& document, Prediction& prediction) : m_document(document), m_prediction(prediction) {
    connect(&document, &Document::changed, this, &Lessons::changed);
    connect(&document, &Document::saveStateChanged, this, &Lessons::changed);
}

void Lessons::start(const Lesson& lesson) {
    const auto content = std::make_shared<const Lesson>(lesson);
    m_isEditing = false;
    open(tr("Open a lesson"), {content, 0, std::make_shared<OpenLesson::File>(OpenLesson::File{{}, content})});
}

void Lessons::turn(int steps) {
    if (!hasStepAt(m_document.lesson(), steps))
        return;

    if (isEditing())
        updateStep();
    if (!mayTurn())
        return;

    OpenLesson turned = *m_document.lesson();
    turned.index += static_cast<std::size_t>(steps);
    open(tr("Open a lesson's step"), turned);
}

void Lessons::end() {
    if (m_document.lesson() != nullptr && mayLeave())
        m_document.setLesson(tr("End the lesson"), std::nullopt);
}

const Lesson* Lessons::following() const {
    if (m_document.lesson() == nullptr)
        return nullptr;

    const std::vector<Lesson>& all = builtInLessons();
    const auto present = std::ranges::find(all, *m_document.lesson()->content);
    return all.end() - present > 1 ? &present[1] : nullptr;
}

void Lessons::startFollowing() {
    if (const Lesson* lesson = following(); lesson != nullptr && mayTurn())
        start(*lesson);
}

void Lessons::setEditing(bool editing) {
    if (editing && m_document.lesson() == nullptr)
        return addStep();

    const bool finishes = isEditing() && !editing;
    if (finishes)
        updateStep();

    m_isEditing = editing;
    if (editing || finishes)
        poseStep();
    emit changed();
}

void Lessons::addStep() {
    if (m_document.lesson() != nullptr && m_document.lesson()->size() >= mostSteps)
        return emit m_document.refused(filled(tr("A lesson has at most %1 steps."), mostSteps));

    // An author who has changed the view may mean it for the new step, or may have been setting up the present one.
    const OpenLesson* open = m_document.lesson();
    const Scenario view = m_document.scenario();
    const std::optional<Scenario> earlierView =
        isEditing() && hasViewChanged() ? std::optional(open->step().scenario) : std::nullopt;
    const bool takesView = earlierView && lacksOwnView(*open);

    m_isEditing = true;
    m_document.setLesson(tr("Add a step"), edited([&](Lesson& lesson, std::size_t& index) {
                             const bool isFirst = lesson.steps.empty();
                             if (takesView)
                                 lesson.steps[index].scenario = view;
                             if (isFirst)
                                 lesson.title = view.title;
                             else
                                 ++index;

                             lesson.steps.insert(lesson.steps.begin() + static_cast<std::ptrdiff_t>(index),
                                                 {.text = isFirst ? view.note : "", .scenario = view});
                         }));
    if (earlierView)
        emit viewAssigned(m_document.lesson()->index - 1, takesView, takesView ? *earlierView : view);
}

void Lessons::setViewOf(std::size_t step, const Scenario& view) {
    if (m_document.lesson() != nullptr && step < m_document.lesson()->size())
        m_document.setLesson(tr("Update a step"),
                             edited([&](Lesson& lesson, std::size_t) { lesson.steps[step].scenario = view; }));
}

bool Lessons::hasViewChanged() const {
    return m_document.lesson() != nullptr && m_document.lesson()->step().scenario != m_document.scenario();
}

void Lessons::updateStep() {
    if (!hasViewChanged())
        return;

    setViewOf(m_document.lesson()->index, m_document.scenario());
    emit stepUpdated(m_document.lesson()->index);
}

void Lessons::moveStep(int steps) {
    if (!hasStepAt(m_document.lesson(), steps))
        return;

    m_document.setLesson(tr("Move a step"), edited([steps](Lesson& lesson, std::size_t& index) {
                             const std::size_t from = std::exchange(index, index + static_cast<std::size_t>(steps));
                             std::swap(lesson.steps[from], lesson.steps[index]);
                         }));
}

void Lessons::deleteStep() {
    if (m_document.lesson() == nullptr || m_document.lesson()->size() == 1 || !mayTurn())
        return;

    m_document.giveUpChanges();
    open(tr("Delete a step"), edited([](Lesson& lesson, std::size_t& index) {
             lesson.steps.erase(lesson.steps.begin() + static_cast<std::ptrdiff_t>(index));
             index = std::min(index, lesson.steps.size() - 1);
         }));
}

void Lessons::reword(const std::function<void(Lesson&, LessonStep&)>& edit, Gesture gesture) {
    if (m_document.lesson() != nullptr)
        m_document.setLesson(
            tr("Edit the lesson"),
            edited([&edit](Lesson& lesson, std::size_t index) { edit(lesson, lesson.steps[index]); }), gesture);
}

OpenLesson Lessons::edited(const std::function<void(Lesson&, std::size_t&)>& edit) const {
    OpenLesson result = m_document.lesson() != nullptr ? *m_document.lesson()
                                                       : OpenLesson{.file = std::make_shared<OpenLesson::File>()};
    auto content = result.content ? std::make_shared<Lesson>(*result.content) : std::make_shared<Lesson>();
    edit(*content, result.index);
    result.content = std::move(content);
    return result;
}

void Lessons::open(const QString& name, const OpenLesson& lesson) {
    m_document.replace(name, lesson.step().scenario, {}, lesson);
    poseStep();
}

void Lessons::poseStep() {
    const LessonStep& step = m_document.lesson()->step();
    if (!step.predict || m_isEditing)
        m_prediction.setStage(Prediction::Stage::Off);
    else
        m_prediction.setStage(step.scenario.starts.empty() ? Prediction::Stage::Placing
                                                           : Prediction::Stage::Sketching);
}

} // namespace gainplane
