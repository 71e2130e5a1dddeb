#include "ui/document/Strings.h"
#include "ui/panels/ModelSlider.h"
#include "ui/panels/PageParts.h"
#include "ui/panels/PopulationChoices.h"
#include "ui/panels/ShockList.h"
#include "ui/plots/RatePlot.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

namespace gainplane {
namespace {

QString summaryOf(const Population& population) {
    const Protocol& protocol = *population.protocol;
    QStringList facts{population.agents() > 0 ? filled(QObject::tr("%1 agents"), population.agents())
                                              : QObject::tr("infinite"),
                      asText(&protocol == Population().protocol ? protocol.habit : protocol.name)};
    if (population.network.kind != NetworkKind::None)
        facts << QObject::tr("network");
    if (population.mutation > 0)
        facts << QObject::tr("mutating");
    return facts.join(", ");
}

QString limitsOf(const Model& model) {
    QStringList names;
    for (const Setting setting : settingsIn(Section::Limits))
        if (rowOf(setting).isInUse(model) && valueOf(setting, model) != defaultOf(setting))
            names << asText(rowOf(setting).key);
    if (!model.shocks.empty())
        names << (model.shocks.size() == 1 ? QObject::tr("shock") : QObject::tr("shocks"));

    return names.empty() ? QObject::tr("no delay, cap or shock") : names.join(", ");
}

} // namespace

void fillRate(Fold& fold, Workspace& workspace) {
    auto* plot = new RatePlot;
    workspace.registerPlot(plot, FigureKind::Rate);
    fold.setBody(plot, plot);
    setTopic(&fold, "phi");
    QObject::connect(&workspace, &Workspace::sceneChanged, plot, [&workspace, &fold, plot] {
        const Controller& controller = workspace.document.model().controller;
        plot->setMinimumHeight(qRound(100 * workspace.theme().scale));
        plot->setMaximumHeight(qRound(300 * workspace.theme().scale));
        plot->setExploration(workspace.results.exploration());
        fold.setApplies(!controller.isOff());
        fold.setSummary(QObject::tr("its graph"));
    });
}

void fillPopulation(Fold& fold, Workspace& workspace) {
    fold.setBody(boxed(column({makeProtocolChoice(workspace.document), makeSlider(Setting::Eta, workspace),
                               makeSlider(Setting::Mutation, workspace), makeSlider(Setting::Size, workspace),
                               makeNetworkChoice(workspace), makeSliders(Section::Network, workspace),
                               makeSlider(Setting::Runs, workspace)})));
    setTopic(&fold, "protocol");
    workspace.document.watch(
        &fold, [&fold](const Scenario& scenario) { fold.setSummary(summaryOf(scenario.model.population)); });
}

void fillLimits(Fold& fold, Workspace& workspace) {
    fold.setBody(boxed(column({makeSliders(Section::Limits, workspace), makeShockList(workspace.document)})));
    setTopic(&fold, "shocks");
    workspace.document.watch(&fold,
                             [&fold](const Scenario& scenario) { fold.setSummary(limitsOf(scenario.model)); });
}

void fillRunLength(Fold& fold, Workspace& workspace) {
    fold.setBody(boxed(column({makeSlider(Setting::Horizon, workspace), makeSlider(Setting::Band, workspace)})));
    setTopic(&fold, "horizon");
    workspace.document.watch(&fold, [&fold](const Scenario& scenario) {
        fold.setSummary(filled(QObject::tr("T = %1, band %2"), scenario.model.horizon, scenario.model.band));
    });
}

} // namespace gainplane
