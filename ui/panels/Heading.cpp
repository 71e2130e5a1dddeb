#include "ui/panels/Heading.h"

#include "ui/document/Strings.h"
#include "ui/panels/LessonEditor.h"
#include "ui/widgets/Labels.h"
#include "ui/widgets/Layouts.h"

#include <QPushButton>

namespace gainplane {
namespace {

/// A text of any length in a file must not push the plots off the screen.
QString cutTo(const std::string& text, int length) {
    const QString whole = asText(text.substr(0, 8 * static_cast<std::size_t>(length))).simplified();
    return whole.size() > length ? whole.left(length) + "…" : whole;
}

QString taskOf(const LessonStep& step) {
    const QString task = cutTo(step.task, 300);
    const bool hasLeadIn = task.startsWith(QObject::tr("Try ")) || task.startsWith(QObject::tr("Try:"));
    return task.isEmpty() || hasLeadIn ? task : filled(QObject::tr("Try: %1"), task);
}

QWidget* makeReadingView(Workspace& workspace) {
    Lessons& lessons = workspace.lessons;
    auto* title = named("title", new Text(Tone::Plain, Text::Bold));
    auto* text = named("note", new Text);
    auto* task = named("task", new Text(Tone::Good));

    QPushButton* back = makeButton(
        QObject::tr("◀ Back"), QObject::tr("Goes back a step (Page Up)."), [&lessons] { lessons.turn(-1); },
        QObject::tr("Previous step"));
    QPushButton* next = makeButton(
        QObject::tr("Next ▶"), QObject::tr("Goes on a step (Page Down)."), [&lessons] { lessons.turn(1); },
        QObject::tr("Next step"));
    QPushButton* end = makeButton(
        QObject::tr("End"), QObject::tr("Leaves the lesson, and keeps what is on screen."),
        [&lessons] { lessons.end(); }, QObject::tr("End lesson"));
    QWidget* view = boxed(column({row({{title, 1}, back, next, end}), text, task}, 2));

    const auto follow = [=, &document = workspace.document] {
        const OpenLesson* lesson = document.lesson();
        for (QPushButton* button : {back, next, end})
            button->setVisible(lesson != nullptr);
        text->setTone(lesson != nullptr ? Tone::Plain : Tone::Muted);

        if (lesson == nullptr) {
            title->setOrHide(cutTo(document.scenario().title, 160));
            text->setOrHide(cutTo(document.scenario().note, 900));
            return task->hide();
        }

        title->setOrHide(filled(QObject::tr("%1 (%2 of %3)"), cutTo(lesson->content->title, 160), lesson->index + 1,
                                lesson->size()));
        text->setOrHide(cutTo(lesson->step().text, 900));
        task->setOrHide(taskOf(lesson->step()));
        back->setEnabled(lesson->index > 0);
        next->setEnabled(lesson->index + 1 < lesson->size());
    };
    QObject::connect(&lessons, &Lessons::changed, view, follow);
    follow();
    return view;
}

} // namespace

QWidget* makeHeadingArea(Workspace& workspace) {
    QWidget* reading = makeReadingView(workspace);
    auto* editor = new LessonEditor(workspace);
    QWidget* area = boxed(column({reading, editor}, 0), {10, 6, 10, 2});

    const auto follow = [reading, editor, &lessons = workspace.lessons] {
        const bool opens = lessons.isEditing() && editor->isHidden();
        reading->setHidden(lessons.isEditing());
        editor->setHidden(!lessons.isEditing());
        if (opens)
            editor->setFocus();
    };
    QObject::connect(&workspace.lessons, &Lessons::changed, area, follow);
    follow();
    return area;
}

} // namespace gainplane
