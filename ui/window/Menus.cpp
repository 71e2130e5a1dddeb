#include "ui/window/Menus.h"

#include "ui/document/Strings.h"
#include "ui/panels/PageTable.h"
#include "ui/plots/LayerTable.h"

#include <QMainWindow>
#include <QMenuBar>
#include <QToolBar>
#include <QToolButton>

namespace gainplane {

namespace {

/// "|" stands for a separator.
template <class Bar>
Bar* fill(Bar* bar, const Commands& commands, const QStringList& names) {
    for (const QString& name : names)
        if (name == "|")
            bar->addSeparator();
        else
            bar->addAction(commands[name]);
    return bar;
}

QStringList pageCommands() {
    QStringList names;
    for (const PageRow& page : pageTable())
        names << qconcat(pageNames[page.id]);
    return names;
}

/// Those that start on, and then the others.
QStringList layerCommands() {
    QStringList usual;
    QStringList others;
    for (const LayerRow& layer : layerTable())
        (ViewSettings().shows(layer.id) ? usual : others) << qconcat(layerNames[layer.id]);
    return usual + QStringList{"ideal run", "|"} + others;
}

QStringList colouringCommands() {
    QStringList names{"basins by outcome"};
    for (const MeasureRow& measure : measureTable)
        names << qconcat("basins by ", measure.key);
    return names;
}

void addDropDown(QToolBar& bar, QMenu* menu, const QString& tip) {
    auto* button = new QToolButton;
    const QString title = menu->title().remove('&');
    button->setText(title + " ▾");
    introduce(button, title, tip);
    button->setFocusPolicy(Qt::NoFocus); // the menu bar has the same for the keyboard

    QObject::connect(button, &QToolButton::clicked, menu,
                     [button, menu] { menu->popup(button->mapToGlobal(button->rect().bottomLeft())); });
    bar.addWidget(button);
}

} // namespace

QToolBar* buildMenus(QMainWindow& window, const Commands& commands, FileCommands& files,
                     ExportCommands& exporting) {
    QMenuBar& menus = *window.menuBar();
    QMenu* file = fill(menus.addMenu("&File"), commands, {"new", "open"});
    QMenu* recent = file->addMenu("Open &recent");

    QObject::connect(recent, &QMenu::aboutToShow, &files, [recent, &files] { files.fillRecent(*recent); });
    fill(file, commands, {"save", "saveAs", "|", "importNetwork"});
    QMenu* exports =
        fill(file->addMenu("&Export"), commands,
             {"exportFigure", "copyFigure", "exportAnimation", "|", "export trajectories", "export measures",
              "export sweep", "|", "export python", "export matlab", "copyCommand"});
    QObject::connect(exports, &QMenu::aboutToShow, &exporting, &ExportCommands::offerScripts);
    fill(file, commands, {"|", "quit"});

    fill(menus.addMenu("&Edit"), commands,
         {"undo", "redo", "|", "addStart", "delete", "backward", "fill", "clear", "|", "pin", "restorePin", "unpin",
          "|", "design", "paste", "swap", "names"});

    QMenu* view =
        fill(menus.addMenu("&View"), commands, pageCommands() + QStringList{"|", "focusPlane", "fit", "home"});
    QMenu* layers = fill(view->addMenu("&Layers"), commands, layerCommands());
    fill(layers->addMenu("&Colour basins"), commands, colouringCommands());
    fill(layers, commands, {"|", "logGain", "logOdds"});
    fill(view, commands, {"|", "play", "predict", "stop", "|", "dark", "present"});

    QMenu* examples = menus.addMenu("E&xamples");
    files.fillExamples(*examples);
    QMenu* lessons = menus.addMenu("&Lessons");
    files.fillLessons(*lessons);
    fill(lessons, commands, {"|", "nextStep", "previousStep", "|", "editLesson", "addStep", "saveLessonAs"});
    fill(menus.addMenu("&Help"), commands, {"model", "shortcuts", "about"});
    for (QMenu* menu : menus.findChildren<QMenu*>())
        menu->setToolTipsVisible(true);

    QToolBar* tools = window.addToolBar("Tools");
    tools->setObjectName("tools");
    tools->setMovable(false);
    tools->setFont({});
    tools->toggleViewAction()->setVisible(false);
    addDropDown(*tools, examples, "Opens a ready-made scenario.");
    fill(tools, commands,
         QStringList{"|", "undo", "redo", "|"} + pageCommands() +
             QStringList{"|", "fill", "clear", "pin", "unpin", "|", "fit", "home"});
    addDropDown(*tools, layers, "Chooses what the plane shows, and its axes.");
    fill(tools, commands, {"|", "predict", "present"});
    addDropDown(*tools, exports, "Saves or copies figures and data.");
    for (QToolButton* button : tools->findChildren<QToolButton*>())
        button->setFocusPolicy(Qt::NoFocus);
    return tools;
}

} // namespace gainplane
