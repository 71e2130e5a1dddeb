#include "ui/panels/LoopFolds.h"

#include "ui/document/Edits.h"
#include "ui/document/Strings.h"
#include "ui/panels/ModelSlider.h"
#include "ui/panels/ShockList.h"
#include "ui/widgets/Choice.h"
#include "ui/widgets/Fold.h"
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

    return names.empty() ? QObject::tr("none") : names.join(", ");
}

QBoxLayout* withLink(const QString& text, const QString& topic, QComboBox* choice) {
    setTopic(choice, topic);
    choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    return row({new HelpLink(text, topic), {choice, 1}}, 4);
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

QWidget* makeLoopFolds(Workspace& workspace, const std::function<void(bool)>& onRoomNeeded) {
    Document& document = workspace.document;

    auto* population =
        new Fold(QObject::tr("Population"),
                 QObject::tr("How people revise their action, how many they are, and whom they meet."),
                 boxed(column({withLink(QObject::tr("rule"), "protocol", makeProtocolChoice(document)),
                               makeSliders(Section::Population, workspace),
                               withLink(QObject::tr("who"), "network", makeNetworkChoice(workspace)),
                               makeSliders(Section::Network, workspace), makeSlider(Setting::Runs, workspace)})));

    auto* limits = new Fold(QObject::tr("Controller's limits"),
                            QObject::tr("What a real controller can do, and shocks that it is not told of."),
                            boxed(column({makeSliders(Section::Limits, workspace),
                                          makeSlider(Setting::Band, workspace), makeShockList(document)},
                                         2)));

    setTopic(population, "protocol");
    setTopic(limits, "shocks");
    QWidget* folds = boxed(column({population, limits}, 2), {0, 4, 0, 0});
    document.watch(folds, [population, limits](const Scenario& scenario) {
        limits->setSummary(limitsOf(scenario.model));
        population->setSummary(summaryOf(scenario.model.population));
    });
    const auto openThoseInUse = [&document, population, limits] {
        // The column has room for only one unfolded section.
        const Model& model = document.model();
        const bool isLimited = model.population.agents() == 0 &&
                               (model.controller.limitsInForce() != ControlLimits() || !model.shocks.empty());
        limits->setOpen(isLimited);
        population->setOpen(!isLimited && model.population != Population());
    };

    for (const Fold* fold : {population, limits})
        QObject::connect(fold, &Fold::toggled, folds,
                         [=] { onRoomNeeded(population->isOpen() || limits->isOpen()); });
    QObject::connect(&document, &Document::replaced, folds, openThoseInUse);
    openThoseInUse();
    return folds;
}

} // namespace gainplane
