#include "ui/panels/LessonEditor.h"

#include "ui/document/Strings.h"
#include "ui/panels/StepPartsDialog.h"
#include "ui/widgets/Layouts.h"

#include <QKeyEvent>

namespace gainplane {

LessonEditor::LessonEditor(Workspace& workspace) : m_document(workspace.document), m_lessons(workspace.lessons) {
    setUpFields();

    m_back = makeButton(
        "◀", tr("Goes back a step (Page Up)."), [this] { m_lessons.turn(-1); }, tr("Previous step"));
    m_next = makeButton(
        "▶", tr("Goes on a step (Page Down)."), [this] { m_lessons.turn(1); }, tr("Next step"));
    for (QPushButton* arrow : {m_back, m_next})
        arrow->setFixedWidth(2 * fontMetrics().height());
    QPushButton* done = makeButton(
        tr("Done"), tr("Shows the lesson as a student sees it."), [this] { m_lessons.setEditing(false); },
        tr("Done editing"));

    QPushButton* parts = makeButton(
        tr("When presenting…"), tr("Chooses the controls and readouts that this step shows."),
        [this, &workspace] { editStepParts(workspace, this); }, tr("Step controls"));
    QPushButton* save = makeButton(
        tr("Save"), tr("Saves the lesson, with what is on screen as this step."),
        [this] { emit m_lessons.saveWanted(); }, tr("Save lesson"));

    setLayout(column({m_title, row({m_back, m_next, {m_position, 1}}, narrowGap), m_text, m_task,
                      row({m_predict, {}, parts}), makeStepButtons(), row({{}, save, done}, narrowGap)}));
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    setTabOrder(m_title, m_text);
    setFocusProxy(m_text);
    connect(&m_lessons, &Lessons::changed, this, &LessonEditor::follow);
}

void LessonEditor::setUpFields() {
    introduce(m_title, tr("Lesson title"), tr("The title of the whole lesson."));
    introduce(m_text, tr("Step text"), tr("A few sentences on what this step shows."));
    introduce(m_task, tr("Step task"), tr("A thing for the student to try."));
    introduce(m_predict, tr("Prediction"),
              tr("Opens this step with its trajectories hidden, to be sketched first."));
    m_title->setPlaceholderText(tr("The lesson's title"));
    m_text->setPlaceholderText(tr("What this step shows"));
    m_task->setPlaceholderText(tr("A thing to try"));

    m_text->setTabChangesFocus(true);
    m_text->setUndoRedoEnabled(false);
    m_text->setFixedHeight(6 * fontMetrics().lineSpacing() + 14);
    for (QWidget* field : std::initializer_list<QWidget*>{m_title, m_text, m_task})
        field->installEventFilter(this);

    connect(m_title, &QLineEdit::textEdited, this, [this](const QString& text) {
        m_lessons.reword([&text](Lesson& lesson, LessonStep&) { lesson.title = text.toStdString(); },
                         m_typing.gesture());
    });
    connect(m_text, &QPlainTextEdit::textChanged, this, [this] {
        m_lessons.reword([this](Lesson&, LessonStep& step) { step.text = m_text->toPlainText().toStdString(); },
                         m_typing.gesture());
    });
    connect(m_task, &QLineEdit::textEdited, this, [this](const QString& text) {
        m_lessons.reword([&text](Lesson&, LessonStep& step) { step.task = text.toStdString(); },
                         m_typing.gesture());
    });
    connect(m_predict, &QCheckBox::clicked, this,
            [this](bool on) { m_lessons.reword([on](Lesson&, LessonStep& step) { step.predict = on; }); });
}

QLayout* LessonEditor::makeStepButtons() {
    QPushButton* add =
        makeButton(tr("Add step"), tr("Adds what is on screen as a new step, after this one."), [this] {
            m_lessons.addStep();
            m_text->setFocus();
        });
    m_update = makeButton(tr("Update step"), tr("Makes what is on screen this step's view."),
                          [this] { m_lessons.updateStep(); });
    m_earlier = makeButton(tr("Move earlier"), tr("Swaps this step with the one before."),
                           [this] { m_lessons.moveStep(-1); });
    m_later = makeButton(tr("Move later"), tr("Swaps this step with the next."), [this] { m_lessons.moveStep(1); });
    m_delete = makeButton(tr("Delete step"), tr("Removes this step."), [this] { m_lessons.deleteStep(); });
    return column({row({add, m_update, m_delete}, narrowGap), row({m_earlier, m_later}, narrowGap)});
}

void LessonEditor::follow() {
    if (!m_lessons.isEditing())
        return;

    // Only changed texts are set, since setting a text moves the cursor.
    const OpenLesson& lesson = *m_document.lesson();
    for (const auto& [field, text] :
         {std::pair{m_title, asText(lesson.content->title)}, {m_task, asText(lesson.step().task)}})
        if (field->text() != text)
            field->setText(text);
    if (const QString text = asText(lesson.step().text); m_text->toPlainText() != text) {
        const QSignalBlocker quiet(m_text);
        m_text->setPlainText(text);
        m_text->moveCursor(QTextCursor::End);
    }

    m_predict->setChecked(lesson.step().predict);
    m_position->setText(filled(m_lessons.hasViewChanged() ? tr("step %1 of %2, view changed") : tr("step %1 of %2"),
                               lesson.index + 1, lesson.size()));
    for (QPushButton* button : {m_back, m_earlier})
        button->setEnabled(lesson.index > 0);
    for (QPushButton* button : {m_next, m_later})
        button->setEnabled(lesson.index + 1 < lesson.size());
    m_delete->setEnabled(lesson.size() > 1);
    m_update->setEnabled(m_lessons.hasViewChanged());
}

bool LessonEditor::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride)
        return false;

    const auto& key = *static_cast<QKeyEvent*>(event);
    return key.matches(QKeySequence::Undo) || key.matches(QKeySequence::Redo);
}

} // namespace gainplane
