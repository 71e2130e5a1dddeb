#include "core/model/Setting.h"

#include "core/support/NumberReader.h"
#include "core/support/Tolerances.h"

#include <algorithm>

namespace gainplane {

namespace {

double checkedBy(const SettingRow& row, std::string_view subject, double value) {
    if (!row.validRange.contains(value) || (value > 0 && value < row.leastAboveZero) ||
        (row.isWhole && value != std::floor(value)))
        throw InputError(concat(subject, " must be ", row.allowed, ", not ", briefNumber(value, 15)));
    return value;
}

std::string conflictIn(const Population& population) {
    if (population.committed1 + population.committed2 >= 1 - lastBitsRounding &&
        population.committed1 * population.committed2 > 0)
        return concat("the committed shares, ", briefNumber(population.committed1, 15), " and ",
                      briefNumber(population.committed2, 15), ", must sum to less than 1");
    if (!population.groups.empty() && population.protocol->response == Response::Step && population.agents() == 0)
        return concat("under ", population.protocol->name, ", groups need agents: give the population a size");

    const Network& network = population.network;
    if (network.edges && population.size > 0 && population.size != network.edges->agents)
        return concat("the network has ", network.edges->agents, " agents, so the size cannot be ",
                      briefNumber(population.size, 7));
    if (!network.isGenerated())
        return {};

    if (population.size == 0)
        return concat("a ", networkNames[network.kind], " network needs a size");
    if (network.degree >= population.size)
        return concat("the degree, ", network.degree, ", must be below the size, ", population.size);
    if (population.size > mostNetworkAgents || population.size * network.degree / 2 > mostLinks)
        return concat("a network has at most ", mostNetworkAgents, " agents and ", mostLinks, " links");
    return {};
}

} // namespace

std::string labelOf(Setting setting) {
    return trimmed(concat(rowOf(setting).symbol, " ", rowOf(setting).word));
}

std::vector<Setting> settingsIn(Section section) {
    std::vector<Setting> settings;
    for (const SettingRow& row : settingTable)
        if (row.section() == section)
            settings.push_back(row.id);
    return settings;
}

std::vector<Setting> settingsInOrderShown(Section section) {
    std::vector<Setting> settings = settingsIn(section);
    std::stable_partition(settings.begin(), settings.end(),
                          [](Setting setting) { return !rowOf(setting).isOptional; });
    return settings;
}

std::vector<Setting> settingsWithFlags() {
    std::vector<Setting> settings;
    for (const SettingRow& row : settingTable)
        if (row.section() != Section::Game && row.section() != Section::Start)
            settings.push_back(row.id);
    return settings;
}

double valueOf(Setting setting, const Model& model, const Start& start) {
    return memberOf(setting, model, start);
}

double defaultOf(Setting setting) {
    return valueOf(setting, Model());
}

bool isInEffect(Setting setting, const Model& model) {
    const SettingRow& row = rowOf(setting);
    return row.isInUse(model) && !(row.isOptional && valueOf(setting, model) == defaultOf(setting));
}

void assign(Setting setting, double value, Model& model, Start& start) {
    memberOf(setting, model, start) = rowOf(setting).isWhole ? std::round(value) : value;
}

void assign(Setting setting, double value, Model& model) {
    Start unused;
    assign(setting, value, model, unused);
}

double checked(Setting setting, double value) {
    return checkedBy(rowOf(setting), rowOf(setting).subject, value);
}

Range checkedInterval(Setting setting, const Range& range) {
    const Range ends{checked(setting, range.low), checked(setting, range.high)};
    if (ends.low > ends.high)
        throw InputError(concat("the range of ", settingNames[setting], " runs from ", ends.low, " down to ",
                                ends.high, "; put the low end first"));
    return ends;
}

double checkedWeight(double value) {
    return checkedBy(rowOf(Setting::A), "a matrix weight", value);
}

double checkedShockTime(double time) {
    return checkedBy(rowOf(Setting::Delay), "the time of a shock", time);
}

double readValue(Setting setting, std::string_view text) {
    const std::string_view name = rowOf(setting).defaultName;
    return !name.empty() && nameKey(text) == name ? defaultOf(setting) : checked(setting, readNumber(text));
}

std::string conflictIn(const Model& model) {
    constexpr double mostReadings = 1e6 * (1 + sumRounding);
    const ControlLimits& limits = model.controller.limits;

    if (limits.floor >= limits.cap)
        return concat("the floor, ", limits.floor, ", must be below the cap, ", limits.cap);
    if (limits.period > 0 && model.horizon > mostReadings * limits.period)
        return concat("a period of ", limits.period, " makes more than a million readings by the horizon, ",
                      model.horizon);
    if (limits.trigger > 0 && limits.trigger < rowOf(Setting::Trigger).leastAboveZero)
        return concat("trigger must be ", rowOf(Setting::Trigger).allowed, ", not ", limits.trigger);
    if (model.shocks.size() > mostShocks)
        return concat("there are ", model.shocks.size(), " shocks; the limit is ", mostShocks);
    if (limits.noise > 0 && limits.period == 0)
        return "noise needs a period, since it is the error of a reading";
    return conflictIn(model.population);
}

void requireNoConflict(const Model& model) {
    if (const std::string conflict = conflictIn(model); !conflict.empty())
        throw InputError(conflict);
}

} // namespace gainplane
