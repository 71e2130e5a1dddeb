#include "core/model/Model.h"

#include "core/model/Setting.h"

namespace gainplane {

namespace {

/// Each with a comma before it. The controller's go by symbol and the others by key, as people name them.
std::string describeSettings(Section section, const Model& model, std::string (*write)(double) = settingNumber) {
    std::string text;

    for (const Setting setting : settingsInOrderShown(section)) {
        const SettingRow& row = rowOf(setting);
        const double value = valueOf(setting, model);
        if (!isInEffect(setting, model))
            continue;

        const std::string number = row.isWhole ? std::to_string(std::llround(value)) : write(value);
        const bool goesByKey = section != Section::Controller && section != Section::Population;
        text += goesByKey ? concat(", ", row.key, " ", number) : concat(", ", row.symbol, " = ", number);
    }
    return text;
}

std::string describeController(const Controller& controller, std::string (*write)(double)) {
    if (controller.isOff())
        return "no control";

    const std::string matrix = controller.matrix.text();
    return concat(controller.matrix.kind == MatrixKind::Weights ? "[" + matrix + "]" : matrix, " ", controller.phi,
                  describeSettings(Section::Controller, {.controller = controller}, write));
}

std::string describeNetwork(const Model& model) {
    const Network& network = model.population.network;
    if (network.edges)
        return concat(", ", network.edges->agents, " agents on ", network.edges->links.size(), " links");
    return network.isGenerated()
               ? concat(", ", networkNames[network.kind], describeSettings(Section::Network, model))
               : "";
}

std::string describeDepartures(const Model& model) {
    const Protocol* protocol = model.population.protocol;
    return describeSettings(Section::Limits, model) +
           (protocol == Population().protocol ? "" : concat(", ", protocol->name)) +
           describeSettings(Section::Population, model) + describeNetwork(model) +
           (model.population.groups.empty() ? ""
                                            : concat(", groups (", describeGroups(model.population.groups), ")"));
}

} // namespace

const Game& Model::gameAt(double time) const {
    const Shock* latest = nullptr;
    for (const Shock& shock : shocks)
        if (shock.time <= time && (latest == nullptr || shock.time >= latest->time))
            latest = &shock;
    return latest != nullptr ? latest->game : game;
}

std::vector<Shock> Model::shocksInOrder() const {
    std::vector<Shock> inOrder = shocks;
    std::erase_if(inOrder, [this](const Shock& shock) { return shock.time > horizon; });
    std::ranges::stable_sort(inOrder, {}, &Shock::time);
    return inOrder;
}

std::string describe(const Controller& controller) {
    return describeController(controller, settingNumber);
}

std::string describeExactly(const Controller& controller) {
    return describeController(controller, losslessNumber);
}

std::string describeShocks(const std::vector<Shock>& shocks) {
    if (shocks.size() != 1)
        return concat(shocks.size(), " shocks");
    return concat("shock to ", describe(shocks.front().game), " at t = ", labelNumber(shocks.front().time));
}

std::string describeLoop(const Model& model) {
    return describe(model.controller) + describeDepartures(model) +
           (model.shocks.empty() ? "" : ", " + describeShocks(model.shocks));
}

std::string describe(const Model& model) {
    return concat("game ", describe(model.game), ", ", describeLoop(model),
                  describeSettings(Section::Scenario, model));
}

} // namespace gainplane
