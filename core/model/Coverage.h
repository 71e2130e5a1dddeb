#pragma once

#include "core/model/Setting.h"

#include <cstdint>
#include <initializer_list>

namespace gainplane {

class SettingSet {
public:
    constexpr SettingSet(std::initializer_list<Setting> settings = {}) {
        for (const Setting setting : settings)
            insert(setting);
    }

    constexpr void insert(Setting setting) { m_bits |= bitOf(setting); }
    constexpr bool contains(Setting setting) const { return (m_bits & bitOf(setting)) != 0; }
    constexpr bool operator==(const SettingSet&) const = default;
    constexpr bool includes(SettingSet others) const { return (others.m_bits & ~m_bits) == 0; }

private:
    static_assert(settingTable.size() <= 64);
    static constexpr std::uint64_t bitOf(Setting setting) {
        return std::uint64_t{1} << static_cast<unsigned>(setting);
    }

    std::uint64_t m_bits = 0;
};

/// The model's settings that are not at their defaults. Models that differ only in numbers, and agree in this, are
/// covered alike. It is much quicker to find than that.
SettingSet changedSettingsOf(const Model& model);

inline bool isAnyProtocol(const Protocol& /*protocol*/) {
    return true;
}

/// The models that an engine, a theorem or a closed form handles.
///
/// It lists what is understood, never what is not. So a model that uses anything else, even a member of `Model`
/// that is added later, is not covered. Each list is written out in full, so that a new setting is claimed only by
/// the part that has learnt to handle it.
struct Coverage {
    SettingSet settings;
    SettingSet irrelevant; ///< Those that may have any value, because they cannot bear on the result.
    bool (*takesController)(const Controller&) = [](const Controller&) { return true; }; ///< By its matrix and φ.
    bool (*takesProtocol)(const Protocol&) = [](const Protocol& protocol) {
        return &protocol == Population().protocol;
    };

    bool takesShocks = false;
    bool takesNetwork = false;
    bool takesGroups = false;

    bool covers(const Model& model) const;
};

// The coverage of each engine stands with that engine. These are the analysis's.

/// The ideal loop of the theorems: an infinite population that imitates in proportion, read exactly, at once and
/// all the time.
inline constexpr Coverage idealCoverage{.settings = {Setting::A, Setting::B, Setting::C, Setting::D, Setting::P,
                                                     Setting::Q, Setting::Delta, Setting::Decay, Setting::Switch,
                                                     Setting::Pivot, Setting::Target, Setting::Horizon,
                                                     Setting::Band}};

/// The same with groups, for Extension D.
inline constexpr Coverage idealGroupCoverage{
    .settings = {Setting::A, Setting::B, Setting::C, Setting::D, Setting::P, Setting::Q, Setting::Delta,
                 Setting::Decay, Setting::Switch, Setting::Pivot, Setting::Target, Setting::Horizon, Setting::Band},
    .takesGroups = true};

/// The models whose velocity depends on (x, g) alone, and is what `VectorField` gives. Only they have a direction
/// field, nullclines and a past to trace.
inline constexpr Coverage fieldCoverage{
    .settings = {Setting::A, Setting::B, Setting::C, Setting::D, Setting::P, Setting::Q, Setting::Delta,
                 Setting::Decay, Setting::Switch, Setting::Pivot, Setting::Target, Setting::Horizon, Setting::Band,
                 Setting::Eta, Setting::Mutation, Setting::Committed1, Setting::Committed2},
    .takesProtocol = isAnyProtocol};

/// The same with the controller's limits and with shocks, for which the equilibria are known too.
inline constexpr Coverage limitedCoverage{
    .settings = {Setting::A,          Setting::B,         Setting::C,       Setting::D,      Setting::P,
                 Setting::Q,          Setting::Delta,     Setting::Decay,   Setting::Switch, Setting::Pivot,
                 Setting::Target,     Setting::Horizon,   Setting::Band,    Setting::Eta,    Setting::Mutation,
                 Setting::Delay,      Setting::Period,    Setting::Trigger, Setting::Floor,  Setting::Cap,
                 Setting::Committed1, Setting::Committed2},
    .takesProtocol = isAnyProtocol,
    .takesShocks = true};

} // namespace gainplane
