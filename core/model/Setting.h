#pragma once

#include "core/model/SettingTable.h"
#include "core/support/Names.h"

#include <vector>

namespace gainplane {

inline constexpr auto settingNames = namesIn(settingTable, &SettingRow::key, "setting");

inline const SettingRow& rowOf(Setting setting) {
    return settingTable[static_cast<std::size_t>(setting)];
}

/// The symbol with its word, as in "p speed", for sliders, lists and axes.
std::string labelOf(Setting setting);

/// In the order of the table.
std::vector<Setting> settingsIn(Section section);

/// The same, with the optional ones last.
std::vector<Setting> settingsInOrderShown(Section section);

/// Those that have a flag of their own. Payoffs and starts are given together, by `--game` and `--start`.
std::vector<Setting> settingsWithFlags();

/// Inline, so that for a setting known to the compiler it is a plain member access.
template <class AnyModel, class AnyStart>
[[gnu::always_inline]] inline auto& memberOf(Setting setting, AnyModel& model, AnyStart& start) {
    const SettingRow::Place& place = rowOf(setting).place;

    if (const auto* member = std::get_if<double Controller::*>(&place))
        return model.controller.**member;
    if (const auto* member = std::get_if<double Game::*>(&place))
        return model.game.**member;
    if (const auto* member = std::get_if<double Population::*>(&place))
        return model.population.**member;
    if (const auto* member = std::get_if<double ControlLimits::*>(&place))
        return model.controller.limits.**member;
    if (const auto* member = std::get_if<double Network::*>(&place))
        return model.population.network.**member;
    if (const auto* member = std::get_if<double Start::*>(&place))
        return start.**member;
    return model.*std::get<double Model::*>(place);
}

double valueOf(Setting setting, const Model& model, const Start& start = {});
double defaultOf(Setting setting);

/// Whether the model uses the setting, and has not left it at a default that turns it off.
bool isInEffect(Setting setting, const Model& model);

void assign(Setting setting, double value, Model& model, Start& start);
void assign(Setting setting, double value, Model& model);

/// Returns `value`, or throws InputError naming the limit that it is past.
double checked(Setting setting, double value);

/// The same for both ends, which must be in order.
Range checkedInterval(Setting setting, const Range& range);

double checkedWeight(double value);
double checkedShockTime(double time);

/// A number, or the name of the default. Throws InputError.
double readValue(Setting setting, std::string_view text);

/// Empty unless the model breaks a limit that spans several settings, or lies in a gap of one.
std::string conflictIn(const Model& model);

/// Throws that as InputError.
void requireNoConflict(const Model& model);

} // namespace gainplane
