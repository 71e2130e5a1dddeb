#include "ui/panels/Story.h"

#include "ui/document/Strings.h"
#include "ui/panels/LessonEditor.h"
#include "ui/widgets/Labels.h"
#include "ui/widgets/Layouts.h"

#include <QFontInfo>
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

/// The buttons that lead through a lesson. After its last step they offer the next lesson, if there is one.
QWidget* makeStepButtons(Workspace& workspace) {
    Lessons& lessons = workspace.lessons;
    QPushButton* back = makeButton(
        QObject::tr("Back"), QObject::tr("Goes back a step (Page Up)."), [&lessons] { lessons.turn(-1); },
        QObject::tr("Previous step"));
    QPushButton* next = makeButton(
        QObject::tr("Next"), QObject::tr("Goes on a step (Page Down)."), [&lessons] { lessons.turn(1); },
        QObject::tr("Next step"));
    QPushButton* nextLesson = makeButton(QObject::tr("Next lesson"), {}, [&lessons] { lessons.startFollowing(); });
    QPushButton* end = makeButton(
        QObject::tr("End"), QObject::tr("Leaves the lesson, and keeps what is on screen."),
        [&lessons] { lessons.end(); }, QObject::tr("End lesson"));
    QWidget* buttons = boxed(row({back, next, nextLesson, {}, end}, narrowGap));

    const auto follow = [=, &lessons, &document = workspace.document] {
        const OpenLesson* lesson = document.lesson();
        if (lesson == nullptr)
            return buttons->hide();
        if (buttons->parentWidget() != nullptr)
            buttons->show();

        const bool isLast = lesson->index + 1 == lesson->size();
        const Lesson* following = isLast ? lessons.following() : nullptr;
        back->setEnabled(lesson->index > 0);
        next->setEnabled(!isLast);
        next->setHidden(following != nullptr);
        nextLesson->setHidden(following == nullptr);
        nextLesson->setToolTip(following != nullptr ? literalTip(asText(following->title)) : QString());
    };
    QObject::connect(&lessons, &Lessons::changed, buttons, follow);
    follow();
    return buttons;
}

/// The labels of a story, which follow the document.
struct StoryTexts {
    Text* title = named("title", new Text(Tone::Plain, Text::Bold));
    Text* text = named("note", new Text);
    Text* task = named("task", new Text(Tone::Good));

    void follow(const Workspace& workspace) const {
        const Document& document = workspace.document;
        const OpenLesson* lesson = document.lesson();
        text->setTone(lesson != nullptr ? Tone::Plain : Tone::Muted);
        title->setOrHide(lesson != nullptr
                             ? filled(QObject::tr("%1 (%2 of %3)"), cutTo(lesson->content->title, 160),
                                      lesson->index + 1, lesson->size())
                             : cutTo(document.scenario().title, 160));
        text->setOrHide(cutTo(lesson != nullptr ? lesson->step().text : document.scenario().note, 900));
        task->setOrHide(lesson != nullptr ? taskOf(lesson->step()) : "");

        // A long text keeps the window's usual type in a presentation, or it would leave no room for the plot.
        constexpr qsizetype longestInLargeType = 400;
        const double scale = workspace.isPresenting() ? static_cast<double>(workspace.theme().font().pixelSize()) /
                                                            QFontInfo(QFont()).pixelSize()
                                                      : 1;
        const bool isLong = text->text().size() + task->text().size() > longestInLargeType;
        title->setRelativeSize(scale * titleSize);
        for (Text* label : {text, task})
            label->setRelativeSize(isLong ? std::max(1.0, scale * 2 / 3) : scale);
    }

    void keepUpToDate(const Workspace& workspace) const {
        const auto update = [texts = *this, &workspace] { texts.follow(workspace); };
        QObject::connect(&workspace.lessons, &Lessons::changed, title, update);
        QObject::connect(&workspace, &Workspace::themeChanged, title, update);
        update();
    }
};

} // namespace

QWidget* makeStory(Workspace& workspace) {
    const StoryTexts texts;
    QWidget* reading = boxed(column({texts.title, texts.text, texts.task, makeStepButtons(workspace)}));
    texts.keepUpToDate(workspace);

    auto* editor = new LessonEditor(workspace);
    QWidget* area = boxed(column({reading, editor}, 0));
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

QWidget* makePresentedStory(Workspace& workspace) {
    const StoryTexts texts;
    QWidget* story = boxed(column({row({{texts.title, 1}, makeStepButtons(workspace)}), texts.text, texts.task}, 0),
                           panelMargins);
    texts.keepUpToDate(workspace);
    return story;
}

} // namespace gainplane
