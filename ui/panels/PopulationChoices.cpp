#include "ui/panels/PopulationChoices.h"

#include "ui/document/Edits.h"
#include "ui/document/Strings.h"
#include "ui/widgets/Choice.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

namespace gainplane {

namespace {

QWidget* withLink(const QString& text, const QString& topic, QComboBox* choice) {
    setTopic(choice, topic);
    choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    return boxed(row({new HelpLink(text, topic), {choice, 1}}));
}

} // namespace

QWidget* makeProtocolChoice(Document& document) {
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
    return withLink(QObject::tr("rule"), "protocol", box);
}

QWidget* makeNetworkChoice(Workspace& workspace) {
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
    return withLink(QObject::tr("who"), "network", box);
}

} // namespace gainplane
