#include "ui/panels/Workspace.h"
#include "ui/window/Commands.h"

namespace gainplane {

void addLessonCommands(Commands& commands, Workspace& workspace) {
    Lessons& lessons = workspace.lessons;
    QAction* next = commands.add("nextStep", QObject::tr("&Next step"), {"PgDown"},
                                 QObject::tr("Steps through the lesson"), [&lessons] { lessons.turn(1); });
    QAction* previous = commands.add("previousStep", QObject::tr("&Previous step"), {"PgUp"},
                                     QObject::tr("Steps through the lesson"), [&lessons] { lessons.turn(-1); });
    QAction* edit =
        commands.addSwitch("editLesson", {}, {"Ctrl+L"}, QObject::tr("Writes a lesson from the views on screen"),
                           [&lessons](bool on) { lessons.setEditing(on); });
    commands.add("addStep", QObject::tr("&Add this view as a step"), {"Ctrl+Shift+A"},
                 QObject::tr("Adds what is on screen to the lesson, or begins one with it"),
                 [&lessons] { lessons.addStep(); });

    const auto follow = [=, &workspace, saveAs = commands["saveLessonAs"]] {
        const bool isOpen = workspace.document.lesson() != nullptr;
        for (QAction* command : {next, previous, saveAs})
            command->setEnabled(isOpen);
        edit->setText(isOpen ? QObject::tr("&Edit this lesson") : QObject::tr("&Write a lesson"));
        edit->setChecked(workspace.lessons.isEditing());
    };
    QObject::connect(&lessons, &Lessons::changed, edit, follow);
    follow();
}

} // namespace gainplane
