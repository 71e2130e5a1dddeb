#include "ui/window/Menus.h"

#include "ui/document/Strings.h"
#include "ui/panels/PageTable.h"
#include "ui/plots/LayerTable.h"

#include <QMainWindow>
#include <QMenuBar>

namespace gainplane {

namespace {

/// "|" stands for a separator.
QMenu* fill(QMenu* menu, const Commands& commands, const QStringList& names) {
    for (const QString& name : names)
        if (name == "|")
            menu->addSeparator();
        else
            menu->addAction(commands[name]);
    return menu;
}

QStringList pageCommands() {
    QStringList names;
    for (const PageRow& page : pageTable())
        names << asText(pageNames[page.id]);
    return names;
}

/// The layers that are on by default come first.
QStringList layerCommands() {
    QStringList usual;
    QStringList others;
    for (const LayerRow& layer : layerTable())
        (ViewSettings().shows(layer.id) ? usual : others) << asText(layerNames[layer.id]);
    return usual + QStringList{"ideal run", "|"} + others;
}

QStringList colouringCommands() {
    QStringList names{"basins by outcome"};
    for (const MeasureRow& measure : measureTable)
        names << "basins by " + asText(measure.key);
    return names;
}

} // namespace

DropDownMenus buildMenus(QMainWindow& window, const Commands& commands, FileCommands& files,
                         ExportCommands& exporting) {
    QMenuBar& menus = *window.menuBar();
    QMenu* file = fill(menus.addMenu(QObject::tr("&File")), commands, {"new", "open"});
    QMenu* recent = file->addMenu(QObject::tr("Open &recent"));

    QObject::connect(recent, &QMenu::aboutToShow, &files, [recent, &files] { files.fillRecent(*recent); });
    fill(file, commands, {"save", "saveAs", "|", "importData", "importNetwork"});
    QMenu* exports =
        fill(file->addMenu(QObject::tr("&Export")), commands,
             {"exportFigure", "copyFigure", "exportAnimation", "|", "export trajectories", "export measures",
              "export sweep", "|", "export python", "export matlab", "copyCommand"});
    QObject::connect(exports, &QMenu::aboutToShow, &exporting, &ExportCommands::offerScripts);
    fill(file, commands, {"|", "quit"});

    fill(menus.addMenu(QObject::tr("&Edit")), commands,
         {"undo", "redo", "|", "addStart", "delete", "backward", "fill", "clear", "|", "pin", "restorePin", "unpin",
          "|", "design", "enterGame", "paste", "swap", "names"});

    QMenu* view = fill(menus.addMenu(QObject::tr("&View")), commands,
                       pageCommands() + QStringList{"|", "focusPlane", "fit", "home"});
    QMenu* layers = fill(view->addMenu(QObject::tr("&Layers")), commands, layerCommands());
    fill(layers->addMenu(QObject::tr("&Colour basins")), commands, colouringCommands());
    fill(layers, commands, {"|", "logGain", "logOdds"});
    fill(view, commands, {"|", "play", "predict", "stop", "|", "dark", "present"});

    files.fillExamples(*fill(menus.addMenu(QObject::tr("E&xamples")), commands, {"examples", "|"}));
    QMenu* lessons = menus.addMenu(QObject::tr("&Lessons"));
    files.fillLessons(*lessons);
    fill(lessons, commands, {"|", "nextStep", "previousStep", "|", "editLesson", "addStep", "saveLessonAs"});
    fill(menus.addMenu(QObject::tr("&Help")), commands, {"model", "shortcuts", "about"});
    for (QMenu* menu : menus.findChildren<QMenu*>())
        menu->setToolTipsVisible(true);

    return {lessons, layers, exports};
}

} // namespace gainplane
