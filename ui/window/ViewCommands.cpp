#include "ui/compute/Framing.h"
#include "ui/document/Strings.h"
#include "ui/panels/PageTable.h"
#include "ui/panels/Workspace.h"
#include "ui/plots/LayerTable.h"
#include "ui/window/Commands.h"

namespace gainplane {

namespace {

struct Wording {
    const char* text;
    const char* shortcut;
    const char* tip;
};

/// A switch that stands for something in the view settings.
void addViewSwitch(Commands& commands, Document& document, const QString& name, const QString& text,
                   const Wording& wording, const std::function<bool(const ViewSettings&)>& isOn,
                   const std::function<void(ViewSettings&, bool)>& set) {
    const auto follow = [&commands, &document, name, isOn] {
        commands[name]->setChecked(isOn(document.scenario().view));
    };

    QAction* command =
        commands.addSwitch(name, text, {wording.shortcut}, wording.tip, [&document, set, follow](bool on) {
            document.edit("Change the view", [&](Scenario& scenario) { set(scenario.view, on); });
            follow();
        });
    follow();

    QObject::connect(&document, &Document::changed, command,
                     [command, &document, isOn] { command->setChecked(isOn(document.scenario().view)); });
}

void addLayers(Commands& commands, Document& document) {
    for (const LayerRow& row : layerTable()) {
        const Layer layer = row.id;
        const Wording wording{row.text, row.shortcut, row.tip};
        addViewSwitch(
            commands, document, qconcat(layerNames[layer]), wording.text, wording,
            [layer](const ViewSettings& view) { return view.shows(layer); },
            [layer](ViewSettings& view, bool on) {
                if (on)
                    view.layers.insert(layer);
                else
                    view.layers.erase(layer);
            });
    }

    addViewSwitch(
        commands, document, "ideal run", "&Ideal run",
        {"", "", "Outside the ideal loop, what that loop makes of the same starts"},
        [](const ViewSettings& view) { return view.showsIdeal; },
        [](ViewSettings& view, bool on) { view.showsIdeal = on; });

    const auto addColouring = [&](std::optional<Measure> measure) {
        addViewSwitch(
            commands, document, qconcat("basins by ", measure ? measureNames[*measure] : "outcome"),
            qconcat("by ", measure ? measureTitles[*measure] : "outcome"),
            {"", "", "What the colours of the basins show"},
            [measure](const ViewSettings& view) { return view.basinMeasure == measure; },
            [measure](ViewSettings& view, bool) {
                view.basinMeasure = measure;
                view.layers.insert(Layer::Basins);
            });
    };

    addColouring(std::nullopt);
    std::ranges::for_each(measureNames.values(), addColouring);
}

} // namespace

void addViewCommands(Commands& commands, Workspace& workspace) {
    Document& document = workspace.document;
    const auto addPage = [&](Page page, const Wording& wording) {
        addViewSwitch(
            commands, document, qconcat(pageNames[page]), wording.text, wording,
            [page](const ViewSettings& view) { return view.page == page; },
            [page](ViewSettings& view, bool) { view.page = page; });
    };

    const auto addAxis = [&](const char* name, const Wording& wording, bool ViewSettings::*flag,
                             void (ViewSettings::*set)(bool)) {
        addViewSwitch(
            commands, document, name, wording.text, wording,
            [flag](const ViewSettings& view) { return view.*flag; }, set);
    };

    for (const PageRow& row : pageTable())
        addPage(row.id, {row.text, row.shortcut, row.tip});

    addAxis("logGain", {"Logarithmic &g", "Ctrl+G", "Shows tiny and huge gains together"}, &ViewSettings::logGain,
            &ViewSettings::setLogGain);
    addAxis("logOdds", {"Log-odds &x", "Ctrl+Shift+G", "Shows what happens very near x = 0 and x = 1"},
            &ViewSettings::logOdds, &ViewSettings::setLogOdds);
    addLayers(commands, document);

    commands.add("fit", "&Fit", {"Ctrl+F"}, "Zooms to the trajectories, and keeps the view there", [&workspace] {
        if (const ExplorationPtr& exploration = workspace.results.exploration())
            workspace.setWindow(fittedWindow(workspace.document.scenario().view, *exploration));
    });

    commands.add("home", "&Home", {"Ctrl+H"}, "Undoes all zooming, and lets the view follow the trajectories again",
                 [&workspace] { workspace.goHome(); });
    commands.add("play", "Pla&y or pause", {"Space"}, "Moves markers along the trajectories",
                 [&workspace] { workspace.playback.togglePlaying(); });

    Prediction& prediction = workspace.prediction;
    QAction* predict = commands.addSwitch(
        "predict", "P&redict", {"Ctrl+R"}, "Hides the trajectories, so that you can sketch one first",
        [&](bool on) {
            document.edit("Change the view", [](Scenario& scenario) { scenario.view.page = Page::Explore; });
            prediction.setStage(on ? Prediction::Stage::Placing : Prediction::Stage::Off);
        });

    QObject::connect(&prediction, &Prediction::stageChanged, predict,
                     [predict, &prediction] { predict->setChecked(prediction.stage() != Prediction::Stage::Off); });
}

} // namespace gainplane
