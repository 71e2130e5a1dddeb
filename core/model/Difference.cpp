#include "core/model/Difference.h"

#include "core/model/Setting.h"
#include "core/support/Lists.h"

namespace gainplane {

namespace {

/// As in "p = 1", "delay 0.5" or "no cap".
std::string describeValue(Setting setting, const Model& model) {
    const SettingRow& row = rowOf(setting);
    const double value = valueOf(setting, model);
    const bool isDefault = value == defaultOf(setting);
    if (setting == Setting::Size && isDefault)
        return "infinite population";
    if (row.isOptional && isDefault && setting != Setting::Band)
        return setting == Setting::Committed1 || setting == Setting::Committed2 ? concat(row.symbol, " = 0")
                                                                                : concat("no ", row.key);
    return concat(row.symbol, row.word.empty() ? " " : " = ", typeset(settingNumber(value)));
}

/// Whether the other model has another value. A setting that it lacks goes with a choice that is named anyway, such
/// as another φ, so then only a value that is not the usual one counts.
bool differsIn(Setting setting, const Model& model, const Model& other) {
    const SettingRow& row = rowOf(setting);
    if (!row.isInUse(model))
        return false;
    return valueOf(setting, model) != (row.isInUse(other) ? valueOf(setting, other) : defaultOf(setting));
}

/// The choices that are not numbers, in words. One that does not apply is empty.
std::array<std::string, 4> choicesOf(const Model& model) {
    const Controller& controller = model.controller;
    const Network& network = model.population.network;

    // An infinite population is always well mixed, and is named by its size.
    std::string_view meeting = model.population.agents() > 0 ? "well mixed" : "";
    if (network.edges)
        meeting = "imported network";
    const bool hasWeights = controller.matrix.kind == MatrixKind::Weights;
    const std::string matrix = hasWeights ? concat("[", controller.matrix.text(), "]") : controller.matrix.text();
    return {controller.isOff() ? "no control" : matrix, controller.isOff() ? "" : controller.phi,
            std::string(model.population.protocol->name),
            std::string(network.isGenerated() ? networkNames[network.kind] : meeting)};
}

} // namespace

std::string describeDifference(const Model& model, std::span<const Model> others) {
    std::vector<std::string> facts;
    const auto addIf = [&](const std::string& fact, const auto& differsFrom) {
        if (!fact.empty() && !contains(facts, fact) && std::ranges::any_of(others, differsFrom))
            facts.push_back(fact);
    };

    const auto choices = choicesOf(model);
    for (std::size_t i = 0; i < choices.size(); ++i)
        addIf(choices[i], [&](const Model& other) { return choicesOf(other)[i] != choices[i]; });
    if (const Network& network = model.population.network; network.edges)
        addIf(choices.back(), [&](const Model& other) {
            const auto& edges = other.population.network.edges;
            return edges && edges != network.edges && *edges != *network.edges;
        });

    // What changes the curves most comes first, since a legend may shorten the text.
    for (const Section section : {Section::Game, Section::Controller, Section::Limits, Section::Population,
                                  Section::Network, Section::Scenario})
        for (const Setting setting : settingsIn(section))
            addIf(describeValue(setting, model),
                  [&](const Model& other) { return differsIn(setting, model, other); });
    const std::vector<Group>& groups = model.population.groups;
    addIf(groups.empty() ? "no groups" : describeGroups(groups),
          [&groups](const Model& other) { return other.population.groups != groups; });
    addIf(model.shocks.empty() ? "no shock" : describeShocks(model.shocks),
          [&model](const Model& other) { return other.shocks != model.shocks; });
    return joined(facts, ", ");
}

std::string shortLabelOf(const Pin& pin, const Model& present) {
    const bool isAutomatic = pin.label == describeLoop(pin.model) || pin.label == describe(pin.model);
    return isAutomatic ? describeDifference(pin.model, {&present, 1}) : pin.label;
}

} // namespace gainplane
