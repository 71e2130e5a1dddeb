#include "core/model/Model.h"

#include "core/model/Setting.h"

namespace gainplane {

namespace {

/// Each with a comma before it. The controller's go by symbol and the others by key, as people name them.
std::string describeSettings(Section section, const Model& model) {
    std::string text;

    for (const Setting setting : settingsInOrderShown(section)) {
        const SettingRow& row = rowOf(setting);
        const double value = valueOf(setting, model);
        if (!row.isInUse(model) || (row.isOptional && value == defaultOf(setting)))
            continue;

        text += section == Section::Scenario ? concat(", ", row.key, " ", value)
                                             : concat(", ", row.symbol, " = ", value);
    }
    return text;
}

std::string describePopulation(const Model& model) {
    const Protocol* protocol = model.population.protocol;
    return (protocol == Population().protocol ? "" : concat(", ", protocol->name)) +
           describeSettings(Section::Population, model);
}

} // namespace

std::string describe(const Controller& controller) {
    if (controller.isOff())
        return "no control";

    const std::string matrix = controller.matrix.text();
    std::string text =
        concat(controller.matrix.kind == MatrixKind::Weights ? "[" + matrix + "]" : matrix, " ", controller.phi);
    return text + describeSettings(Section::Controller, {.controller = controller});
}

std::string describeLoop(const Model& model) {
    return describe(model.controller) + describePopulation(model);
}

std::string describe(const Model& model) {
    const Game& game = model.game;
    return concat("game [", game.a, " ", game.b, "; ", game.c, " ", game.d, "], ", describeLoop(model),
                  describeSettings(Section::Scenario, model));
}

} // namespace gainplane
