#include "ui/document/Edits.h"
#include "ui/document/Strings.h"
#include "ui/panels/ModelSlider.h"
#include "ui/panels/PageParts.h"
#include "ui/panels/ShockList.h"
#include "ui/plots/RatePlot.h"
#include "ui/widgets/Choice.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

#include <QComboBox>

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

QBoxLayout* withLink(const QString& text, const QString& topic, QComboBox* choice) {
    setTopic(choice, topic);
    choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    return row({new HelpLink(text, topic), {choice, 1}});
}

QComboBox* makeProtocolChoice(Document& document) {
    auto* box = new QComboBox;
    introduce(box, QObject::tr("protocol"), QObject::tr("The rule by which people switch between the actions."));

    for (const Protocol& protocol : protocols)
        addItemWithTip(box, filled("%1: %2", protocol.name, protocol.habit), asText(protocol.purpose) + '.');

    const auto choose = [&document](int index) {
        document.edit(QObject::tr("Change the protocol"), [index](Scenario& scenario) {
            scenario.model.population.protocol = &protocols.at(static_cast<std::size_t>(index));
        });
    };
    bindChoice(box, document, choose,
               [](const Scenario& scenario) { return indexOf(*scenario.model.population.protocol).value_or(0); });
    return box;
}

QComboBox* makeNetworkChoice(Workspace& workspace) {
    auto* box = new QComboBox;
    introduce(box, QObject::tr("network"), QObject::tr("Whom each agent plays against, and learns from."));

    // In the order of NetworkKind.
    box->addItems({QObject::tr("everyone meets everyone"), QObject::tr("on a ring"), QObject::tr("on a lattice"),
                   QObject::tr("in a small world"), QObject::tr("on a random network"),
                   QObject::tr("on a scale-free network"), QObject::tr("on a network from a file…")});
    const auto choose = [&workspace](int index) {
        if (const auto kind = static_cast<NetworkKind>(index); kind == NetworkKind::Edges)
            emit workspace.networkFileWanted();
        else
            workspace.document.edit(QObject::tr("Change the network"),
                                    [kind](Scenario& scenario) { setNetwork(scenario, kind); });
    };
    bindChoice(box, workspace.document, choose,
               [](const Scenario& scenario) { return scenario.model.population.network.kind; });
    return box;
}

} // namespace

void fillRate(Fold& fold, Workspace& workspace) {
    auto* plot = new RatePlot;
    workspace.registerPlot(plot, FigureKind::Rate);
    fold.setBody(plot, plot);
    setTopic(&fold, "phi");
    QObject::connect(&workspace, &Workspace::sceneChanged, plot, [&workspace, &fold, plot] {
        const Controller& controller = workspace.document.model().controller;
        plot->setMinimumHeight(qRound(120 * workspace.theme().scale));
        plot->setMaximumHeight(qRound(300 * workspace.theme().scale));
        plot->setExploration(workspace.results.exploration());
        fold.setApplies(!controller.isOff());
        fold.setSummary(QObject::tr("its graph"));
    });
}

void fillPopulation(Fold& fold, Workspace& workspace) {
    fold.setBody(boxed(column({withLink(QObject::tr("rule"), "protocol", makeProtocolChoice(workspace.document)),
                               makeSliders(Section::Population, workspace),
                               withLink(QObject::tr("who"), "network", makeNetworkChoice(workspace)),
                               makeSliders(Section::Network, workspace), makeSlider(Setting::Runs, workspace)})));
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
