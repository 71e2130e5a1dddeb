#pragma once

#include "core/model/Setting.h"

#include <algorithm>
#include <span>

namespace gainplane {

/// The settings of the ideal loop. A new setting does not belong here, but to the coverage of each part that
/// learns to handle it.
inline constexpr std::array idealSettings{Setting::A,      Setting::B,      Setting::C,       Setting::D,
                                          Setting::P,      Setting::Q,      Setting::Delta,   Setting::Decay,
                                          Setting::Switch, Setting::Target, Setting::Horizon, Setting::Pivot,
                                          Setting::Band};

/// These, and some more.
template <std::size_t Count, class... More>
constexpr auto extended(const std::array<Setting, Count>& settings, More... more) {
    std::array<Setting, Count + sizeof...(more)> all{more...};
    std::ranges::copy(settings, all.begin() + sizeof...(more));
    return all;
}

/// The settings under which the velocity still depends on (x, g) alone.
inline constexpr auto fieldSettings = extended(idealSettings, Setting::Eta, Setting::Mutation);

inline constexpr auto limitedSettings =
    extended(fieldSettings, Setting::Delay, Setting::Period, Setting::Trigger, Setting::Floor, Setting::Cap);

/// The models that an engine, a theorem or a closed form handles.
///
/// It lists what is understood, never what is not. So a model that uses anything else, even a member of `Model`
/// that is added later, is not covered.
struct Coverage {
    std::span<const Setting> settings;
    bool (*takesController)(const Controller&) = [](const Controller&) { return true; }; ///< By its matrix and φ.
    bool (*takesProtocol)(const Protocol&) = [](const Protocol& protocol) {
        return &protocol == Population().protocol;
    };

    bool takesShocks = false;
    bool takesNetwork = false;

    bool covers(const Model& model) const;
};

/// The models whose velocity depends on (x, g) alone, and is what `VectorField` gives. Only they have a direction
/// field, nullclines, a past to trace, and a known mean of a chatter.
inline constexpr Coverage fieldCoverage{.settings = fieldSettings,
                                        .takesProtocol = [](const Protocol&) { return true; }};

/// The same with any limits of the controller, and with shocks: every model that leaves nothing to chance.
inline constexpr Coverage limitedCoverage{
    .settings = limitedSettings, .takesProtocol = fieldCoverage.takesProtocol, .takesShocks = true};

/// What the engines of random runs handle. A list of links or a kind of network is no setting, and is taken as it
/// is.
inline constexpr auto randomSettings = extended(limitedSettings, Setting::Noise, Setting::Size, Setting::Degree,
                                                Setting::Rewire, Setting::Runs, Setting::Seed);
inline constexpr Coverage randomCoverage{
    .settings = randomSettings,
    .takesProtocol =
        [](const Protocol& protocol) {
            return protocol.response == Response::Proportional || protocol.exposure == exposures::always ||
                   (protocol.hasNoise() && protocol.exposure == exposures::byMeeting);
        },
    .takesShocks = true,
    .takesNetwork = true};

/// An infinite population that imitates in proportion, read exactly, at once and all the time.
inline constexpr Coverage idealCoverage{idealSettings};

} // namespace gainplane
