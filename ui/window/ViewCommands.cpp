#include "ui/compute/Framing.h"
#include "ui/document/Strings.h"
#include "ui/panels/Workspace.h"
#include "ui/window/Commands.h"

namespace gainplane {

namespace {

struct Wording {
    const char* text;
    const char* shortcut;
    const char* tip;
};

/// In the order of Layer.
constexpr std::array<Wording, layerNames.names.size()> layerWording{{
    {"Direction &field", "", "Arrows that show which way the state moves"},
    {"&Nullclines", "", "The curves on which x or g stands still"},
    {"&Equilibria", "", "The points and lines where nothing moves"},
    {"&Target", "", "The band within 0.01 of the target"},
    {"&Arrows on trajectories", "", "The direction of time along each curve"},
    {"&Legend", "", "The key above the plane"},
    {"&Manifolds of saddles", "Ctrl+Shift+M", "The curves that lead into and out of each saddle"},
    {"&Basins", "Ctrl+Shift+B", "Colours every start by where it ends"},
    {"Lyapunov function &V", "Ctrl+Shift+L", "For a set point, the rings that trajectories cross only inward"},
}};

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
    for (const Layer layer : layerNames.values()) {
        const Wording& wording = layerWording[static_cast<std::size_t>(layer)];
        addViewSwitch(
            commands, document, qsay(layerNames[layer]), wording.text, wording,
            [layer](const ViewSettings& view) { return view.shows(layer); },
            [layer](ViewSettings& view, bool on) {
                on ? void(view.layers.insert(layer)) : void(view.layers.erase(layer));
            });
    }
    const auto addColouring = [&](std::optional<Measure> measure) {
        addViewSwitch(
            commands, document, qsay("basins by ", measure ? measureNames[*measure] : "outcome"),
            qsay("by ", measure ? measureTitles[*measure] : "outcome"),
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
            commands, document, qsay(pageNames[page]), wording.text, wording,
            [page](const ViewSettings& view) { return view.page == page; },
            [page](ViewSettings& view, bool) { view.page = page; });
    };
    const auto addAxis = [&](const char* name, const Wording& wording, bool ViewSettings::*flag,
                             void (ViewSettings::*set)(bool)) {
        addViewSwitch(
            commands, document, name, wording.text, wording,
            [flag](const ViewSettings& view) { return view.*flag; }, set);
    };
    addPage(Page::Explore, {"&Explore", "Ctrl+1", "The plane and the time plots"});
    addPage(Page::Tune, {"&Tune", "Ctrl+2", "Maps of effort and gain over the settings"});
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
