#include "core/system/System.h"
#include "ui/compute/Framing.h"
#include "ui/document/Strings.h"
#include "ui/panels/PageTable.h"
#include "ui/panels/Workspace.h"
#include "ui/plots/LayerTable.h"
#include "ui/window/Commands.h"

namespace gainplane {

namespace {

struct Wording {
    QString text;
    const char* shortcut;
    QString tip;
};

/// A switch that stands for something in the view settings.
void addViewSwitch(Commands& commands, Document& document, const QString& name, const Wording& wording,
                   const std::function<bool(const ViewSettings&)>& isOn,
                   const std::function<void(ViewSettings&, bool)>& set) {
    QAction* command =
        commands.addSwitch(name, wording.text, {wording.shortcut}, wording.tip, [=, &commands, &document](bool on) {
            document.editView([&](ViewSettings& view) { set(view, on); });
            // Qt has toggled the tick, even if the edit changed nothing.
            commands[name]->setChecked(isOn(document.scenario().view));
        });
    document.watch(command,
                   [command, isOn](const Scenario& scenario) { command->setChecked(isOn(scenario.view)); });
}

void addLayers(Commands& commands, Document& document) {
    for (const LayerRow& row : layerTable()) {
        const Layer layer = row.id;
        addViewSwitch(
            commands, document, asText(layerNames[layer]),
            {QObject::tr(row.text), row.shortcut, QObject::tr(row.tip)},
            [layer](const ViewSettings& view) { return view.shows(layer); },
            [layer](ViewSettings& view, bool on) {
                if (on)
                    view.layers.insert(layer);
                else
                    view.layers.erase(layer);
            });
    }

    addViewSwitch(commands, document, "ideal run",
                  {QObject::tr("&Ideal run"), "",
                   QObject::tr("Outside the ideal loop, what that loop makes of the same starts")},
                  &ViewSettings::showsIdeal, [](ViewSettings& view, bool on) { view.showsIdeal = on; });

    const auto addColouring = [&](std::optional<Measure> measure) {
        const QString text =
            measure ? filled(QObject::tr("by %1"), measureTitles[*measure]) : QObject::tr("by outcome");
        addViewSwitch(
            commands, document, "basins by " + asText(measure ? measureNames[*measure] : "outcome"),
            {text, "", QObject::tr("What the colours of the basins show")},
            [measure](const ViewSettings& view) { return view.basinMeasure == measure; },
            [measure](ViewSettings& view, bool) {
                view.basinMeasure = measure;
                view.layers.insert(Layer::Basins);
            });
    };

    addColouring(std::nullopt);
    std::ranges::for_each(measureNames.values(), addColouring);
}

void explainAbsentLayers(Commands& commands, const Scene& scene) {
    if (!scene.exploration)
        return;

    for (const LayerRow& row : layerTable())
        commands.setObstacle(asText(layerNames[row.id]), row.whyAbsent(scene));
    commands.setObstacle("ideal run",
                         idealCoverage.covers(scene.model()) ? QObject::tr("this is the ideal loop") : "");
    commands.setObstacle("logGain", scene.isUncontrolled() ? QObject::tr("no controller, so no gain") : "");
}

} // namespace

void addViewCommands(Commands& commands, Workspace& workspace) {
    Document& document = workspace.document;

    for (const PageRow& row : pageTable())
        addViewSwitch(
            commands, document, asText(pageNames[row.id]),
            {QObject::tr(row.text), row.shortcut, QObject::tr(row.tip)},
            [page = row.id](const ViewSettings& view) { return view.page == page; },
            [page = row.id](ViewSettings& view, bool) { view.page = page; });

    addViewSwitch(commands, document, "logGain",
                  {QObject::tr("Logarithmic &g"), "Ctrl+G", QObject::tr("Shows tiny and huge gains together")},
                  &ViewSettings::logGain, &ViewSettings::setLogGain);
    addViewSwitch(
        commands, document, "logOdds",
        {QObject::tr("Log-odds &x"), "Ctrl+Shift+G", QObject::tr("Shows what happens very near x = 0 and x = 1")},
        &ViewSettings::logOdds, &ViewSettings::setLogOdds);
    addLayers(commands, document);
    QObject::connect(&workspace, &Workspace::sceneChanged, &commands.window(),
                     [&commands, &workspace] { explainAbsentLayers(commands, workspace.scene()); });

    commands.add("fit", QObject::tr("&Fit"), {"Ctrl+F"},
                 QObject::tr("Zooms to the trajectories, and keeps the view there"), [&workspace] {
                     if (const ExplorationPtr& exploration = workspace.results.exploration())
                         workspace.setWindow(fittedWindow(workspace.document.scenario().view, *exploration));
                 });

    // Qt's Ctrl is the Command key on macOS, where Command-H hides the program.
    commands.add("home", QObject::tr("&Home"), {isMacOs ? "Ctrl+0" : "Ctrl+H"},
                 QObject::tr("Undoes all zooming, and lets the view follow the trajectories again"), [&workspace] {
                     workspace.document.editView([](ViewSettings& view) {
                         view.timeZoom = {};
                         if (!view.follows)
                             view.xRange = view.gRange = std::nullopt;
                     });
                     workspace.results.refit();
                 });
    commands.add("play", QObject::tr("Pla&y or pause"), {"Space"},
                 QObject::tr("Moves markers along the trajectories"),
                 [&workspace] { workspace.playback.togglePlaying(); });

    Prediction& prediction = workspace.prediction;
    QAction* predict =
        commands.addSwitch("predict", QObject::tr("P&redict"), {"Ctrl+R"},
                           QObject::tr("Hides the trajectories, so that you can sketch one first"), [&](bool on) {
                               document.editView([](ViewSettings& view) { view.page = Page::Explore; });
                               prediction.setStage(on ? Prediction::Stage::Placing : Prediction::Stage::Off);
                           });

    QObject::connect(&prediction, &Prediction::stageChanged, predict,
                     [predict, &prediction] { predict->setChecked(prediction.stage() != Prediction::Stage::Off); });
}

} // namespace gainplane
