#include "ui/panels/Heading.h"

#include "ui/document/Strings.h"
#include "ui/widgets/Layouts.h"

namespace gainplane {

namespace {

/// A text of any length in a file must not push the plots off the screen.
QString cutTo(const std::string& text, int length) {
    const QString whole = qconcat(text.substr(0, 8 * static_cast<std::size_t>(length))).simplified();
    return whole.size() > length ? whole.left(length) + "…" : whole;
}

} // namespace

Heading::Heading(Workspace& workspace, QWidget* parent) : QWidget(parent), m_workspace(workspace) {
    m_title->setObjectName("title");
    m_title->setBold();
    m_text->setObjectName("note");
    introduce(m_back, "Previous step", "Goes back a step (Page Up).");
    introduce(m_next, "Next step", "Goes on a step (Page Down).");
    introduce(m_end, "End lesson", "Leaves the lesson, and keeps what is on screen.");
    setLayout(column({row({{m_title, 1}, m_back, m_next, m_end}), m_text, m_task}, 2));
    layout()->setContentsMargins(10, 6, 10, 2);

    connect(m_back, &QPushButton::clicked, this, [this] { turn(-1); });
    connect(m_next, &QPushButton::clicked, this, [this] { turn(1); });
    connect(m_end, &QPushButton::clicked, this, &Heading::endLesson);
    connect(&workspace.document, &Document::changed, this, &Heading::follow);
    connect(&workspace.document, &Document::replaced, this, [this] {
        // Undo can bring back another step, or leave the lesson altogether.
        if (!m_lesson || m_openingStep)
            return;

        const auto step = std::ranges::find(m_lesson->steps, m_workspace.document.scenario().title,
                                            [](const LessonStep& item) { return item.scenario.title; });
        m_step = static_cast<std::size_t>(step - m_lesson->steps.begin());
        if (step == m_lesson->steps.end())
            endLesson();
    });
    follow();
}

void Heading::startLesson(const Lesson& lesson) {
    m_lesson = lesson;
    m_lessonPath.clear();
    for (std::size_t i = 0; i < lesson.steps.size(); ++i)
        m_lesson->steps[i].scenario.title = concat(lesson.title, " (", i + 1, " of ", lesson.steps.size(), ")");

    m_step = 0;
    openStep();
    emit lessonChanged();
}

void Heading::endLesson() {
    m_lesson.reset();
    m_lessonPath.clear();
    follow();
    emit lessonChanged();
}

void Heading::storeStepIn(Lesson& lesson) const {
    if (!m_lesson || lesson.steps.size() != m_lesson->steps.size() ||
        lesson.steps[m_step].text != m_lesson->steps[m_step].text)
        throw OutputError("the lesson's file has other steps than when it was opened. Use Save as.");

    Scenario& stored = lesson.steps[m_step].scenario;
    Scenario shown = m_workspace.document.scenario();
    if (shown.title == m_lesson->steps[m_step].scenario.title) // the one that counts the steps
        shown.title = stored.title;
    stored = shown;
}

void Heading::keepStep() {
    if (!m_lesson)
        return;

    Scenario& step = m_lesson->steps[m_step].scenario;
    const std::string title = step.title;
    step = m_workspace.document.scenario();
    step.title = title;
}

void Heading::turn(int steps) {
    const auto next = static_cast<std::ptrdiff_t>(m_step) + steps;
    if (!m_lesson || next < 0 || next >= std::ssize(m_lesson->steps) || !m_mayTurn())
        return;

    m_step = static_cast<std::size_t>(next);
    openStep();
}

void Heading::openStep() {
    if (!m_lesson)
        return;

    const LessonStep step = m_lesson->steps[m_step];
    m_openingStep = true;
    m_workspace.document.replace("Open a lesson's step", step.scenario);
    m_openingStep = false;
    if (step.predict)
        m_workspace.prediction.setStage(step.scenario.starts.empty() ? Prediction::Stage::Placing
                                                                     : Prediction::Stage::Sketching);
}

void Heading::follow() {
    const Scenario& scenario = m_workspace.document.scenario();
    const LessonStep* step = m_lesson ? &m_lesson->steps[m_step] : nullptr;
    m_title->setOrHide(cutTo(scenario.title, 160));
    m_text->setOrHide(cutTo(step != nullptr ? step->text : scenario.note, 900));
    m_text->setTone(step != nullptr ? Tone::Plain : Tone::Muted);

    const QString task = step != nullptr ? cutTo(step->task, 300) : "";
    m_task->setOrHide(task.isEmpty() || task.startsWith("Try ") || task.startsWith("Try:") ? task : "Try: " + task);

    for (QPushButton* button : {m_back, m_next, m_end})
        button->setVisible(step != nullptr);
    m_back->setEnabled(m_step > 0);
    m_next->setEnabled(m_lesson && m_step + 1 < m_lesson->steps.size());
}

} // namespace gainplane
