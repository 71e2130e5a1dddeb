#pragma once

#include "core/model/Model.h"
#include "core/support/Range.h"

#include <array>
#include <bit>
#include <limits>
#include <optional>
#include <variant>

namespace gainplane {

/// The numbers that files, flags, sliders and sweeps address by name.
enum class Setting {
    P,
    Q,
    Delta,
    Decay,
    Switch,
    Target,
    A,
    B,
    C,
    D,
    X0,
    G0,
    Horizon,
    Pivot,
    Eta,
    Mutation,
    Delay,
    Period,
    Trigger,
    Floor,
    Cap,
    Band,
    Noise,
    Size,
    Degree,
    Rewire,
    Runs,
    Seed
};

/// Where a setting lives, in the order of `SettingRow::Place`. In a file the limits stand among the controller's
/// keys.
enum class Section { Game, Controller, Population, Scenario, Start, Limits, Network };

inline constexpr double largestParameter = 1e6;

/// The values that a slider or an axis runs over.
struct Scale {
    Range range;
    bool logarithmic = false;
};

/// All that the program knows of a setting. Its default is its member's.
struct SettingRow {
    using Place = std::variant<double Game::*, double Controller::*, double Population::*, double Model::*,
                               double Start::*, double ControlLimits::*, double Network::*>;

    Setting id{};
    std::string_view key; ///< In files, as a flag, and in sweeps.
    Place place;
    std::string_view symbol;
    std::string_view subject; ///< How a message calls it.
    std::string_view help;    ///< For `--help` and tooltips; without a full stop.
    Range limits;
    std::string_view allowed; ///< The limits in words.
    std::optional<Scale> slider;
    Scale sweep; ///< The range first offered.

    /// False if the model ignores it. It is then hidden, and left out of captions.
    bool (*isInUse)(const Model&) = [](const Model&) { return true; };

    /// At its default it has no effect, so it comes last and captions leave it out.
    bool isOptional = false;

    /// The file format that brought it. A setting of a later one is written only when it is not at its default.
    int format = 1;

    double leastAboveZero = 0;    ///< If 0 turns it off, values between 0 and this are refused.
    std::string_view defaultName; ///< How the default is typed and shown, if not as a number.

    bool isWhole = false; ///< Whether it counts something. Sweeps then round it.

    constexpr Section section() const { return static_cast<Section>(place.index()); }
};

inline constexpr double aboveZero = std::numeric_limits<double>::denorm_min();
inline constexpr double belowOne = 1 - std::numeric_limits<double>::epsilon() / 2;
inline constexpr double belowGainCeiling = std::bit_cast<double>(std::bit_cast<std::uint64_t>(gainCeiling) - 1);

inline bool isControlled(const Model& model) {
    return !model.controller.isOff();
}

constexpr SettingRow payoffRow(Setting id, std::string_view key, double Game::*place, std::string_view subject) {
    return {.id = id,
            .key = key,
            .place = place,
            .symbol = key,
            .subject = subject,
            .help = "What the row's action earns against the column's",
            .limits = {-largestParameter, largestParameter},
            .allowed = "at most 1e6 in size",
            .sweep = {{-2, 4}}};
}

inline constexpr std::array settingTable{
    SettingRow{.id = Setting::P,
               .key = "p",
               .place = &Controller::p,
               .symbol = "p",
               .subject = "p",
               .help = "How fast the gain adapts",
               .limits = {0, largestParameter},
               .allowed = "from 0 to 1e6",
               .slider = Scale{{0.02, 20}, true},
               .sweep = {{0.5, 10}},
               .isInUse = [](const Model& model) { return model.controller.uses().p; }},
    SettingRow{.id = Setting::Q,
               .key = "q",
               .place = &Controller::q,
               .symbol = "q",
               .subject = "q",
               .help = "The exponent that bends the rate φ",
               .limits = {aboveZero, 100},
               .allowed = "above 0 and at most 100",
               .slider = Scale{{0.1, 10}, true},
               .sweep = {{0.25, 4}},
               .isInUse = [](const Model& model) { return model.controller.uses().q; }},
    SettingRow{.id = Setting::Delta,
               .key = "delta",
               .place = &Controller::delta,
               .symbol = "δ",
               .subject = "delta",
               .help = "The share at which the gain turns from growing to fading",
               .limits = {aboveZero, belowOne},
               .allowed = "between 0 and 1, ends excluded",
               .slider = Scale{{0.01, 0.99}},
               .sweep = {{0.02, 0.98}},
               .isInUse = [](const Model& model) { return model.controller.uses().delta; }},
    SettingRow{.id = Setting::Decay,
               .key = "decay",
               .place = &Controller::decay,
               .symbol = "σ",
               .subject = "decay",
               .help = "The decay: a constant rate at which the gain leaks away",
               .limits = {0, largestParameter},
               .allowed = "from 0 to 1e6",
               .slider = Scale{{0, 1}},
               .sweep = {{0, 1}},
               .isInUse = isControlled,
               .isOptional = true},
    SettingRow{.id = Setting::Switch,
               .key = "switch",
               .place = &Controller::switchLevel,
               .symbol = "s",
               .subject = "switch",
               .help = "How near the goal G3G4 and G2G1 switch from innovation to conformity",
               .limits = {aboveZero, 0.5},
               .allowed = "above 0 and at most 0.5",
               .slider = Scale{{0.01, 0.5}},
               .sweep = {{0.02, 0.5}},
               .isInUse = [](const Model& model) { return model.controller.matrix.switches(); }},
    SettingRow{.id = Setting::Target,
               .key = "target",
               .place = &Model::target,
               .symbol = "x̄",
               .subject = "target",
               .help = "The target: the share of the first action that you want",
               .limits = {0, 1},
               .allowed = "from 0 to 1",
               .slider = Scale{{0, 1}},
               .sweep = {{0.02, 0.98}}},
    payoffRow(Setting::A, "a", &Game::a, "payoff a"),
    payoffRow(Setting::B, "b", &Game::b, "payoff b"),
    payoffRow(Setting::C, "c", &Game::c, "payoff c"),
    payoffRow(Setting::D, "d", &Game::d, "payoff d"),
    SettingRow{.id = Setting::X0,
               .key = "x0",
               .place = &Start::x,
               .symbol = "x(0)",
               .subject = "a start's x",
               .help = "The share at the start",
               .limits = {0, 1},
               .allowed = "from 0 to 1",
               .sweep = {{0.02, 0.98}}},
    SettingRow{.id = Setting::G0,
               .key = "g0",
               .place = &Start::g,
               .symbol = "g(0)",
               .subject = "a start's g",
               .help = "The gain at the start",
               .limits = {0, belowGainCeiling},
               .allowed = "from 0 to below 1e300",
               .sweep = {{0.01, 10}, true},
               .isInUse = isControlled},
    SettingRow{.id = Setting::Horizon,
               .key = "horizon",
               .place = &Model::horizon,
               .symbol = "T",
               .subject = "horizon",
               .help = "The horizon: how long each trajectory runs",
               .limits = {aboveZero, largestParameter},
               .allowed = "above 0 and at most 1e6",
               .slider = Scale{{1, 10'000}, true},
               .sweep = {{5, 100}}},
    SettingRow{.id = Setting::Pivot,
               .key = "pivot",
               .place = &Controller::pivot,
               .symbol = "w",
               .subject = "pivot",
               .help = "The pivot: G2+G3 pays the first action below this share, and the second above it",
               .limits = {0, 1},
               .allowed = "from 0 to 1",
               .slider = Scale{{0, 1}},
               .sweep = {{0.02, 0.98}},
               .isInUse = [](const Model& model) { return model.controller.usesPivot(); },
               .format = 2},
    SettingRow{.id = Setting::Eta,
               .key = "eta",
               .place = &Population::eta,
               .symbol = "η",
               .subject = "eta",
               .help =
                   "The noise of choice under fermi and logit: differences in payoff below it are often misjudged",
               .limits = {1e-6, largestParameter},
               .allowed = "from 1e-6 to 1e6",
               .slider = Scale{{0.01, 2}, true},
               .sweep = {{0.02, 1}, true},
               .isInUse = [](const Model& model) { return model.population.protocol->hasNoise(); },
               .format = 2},
    SettingRow{.id = Setting::Mutation,
               .key = "mutation",
               .place = &Population::mutation,
               .symbol = "μ",
               .subject = "mutation",
               .help = "Mutation: the rate at which people switch for no reason",
               .limits = {0, 1e3},
               .allowed = "from 0 to 1000",
               .slider = Scale{{0, 0.2}},
               .sweep = {{0, 0.1}},
               .isOptional = true,
               .format = 2},
    SettingRow{.id = Setting::Delay,
               .key = "delay",
               .place = &ControlLimits::delay,
               .symbol = "delay",
               .subject = "delay",
               .help = "The delay: the controller reads the share as it was this long ago",
               .limits = {0, largestParameter},
               .allowed = "from 0 to 1e6",
               .slider = Scale{{0, 4}},
               .sweep = {{0, 3}},
               .isInUse = isControlled,
               .isOptional = true,
               .format = 2},
    SettingRow{.id = Setting::Period,
               .key = "period",
               .place = &ControlLimits::period,
               .symbol = "period",
               .subject = "period",
               .help = "The period: the time between readings, with 0 for all the time",
               .limits = {0, largestParameter},
               .allowed = "from 0 to 1e6",
               .slider = Scale{{0, 6}},
               .sweep = {{0.1, 5}},
               .isInUse = isControlled,
               .isOptional = true,
               .format = 2},
    SettingRow{
        .id = Setting::Trigger,
        .key = "trigger",
        .place = &ControlLimits::trigger,
        .symbol = "trigger",
        .subject = "trigger",
        .help = "The trigger: the gain is updated only once its logarithm is off by this much, with 0 for at once",
        .limits = {0, 100},
        .allowed = "0, or from 1e-4 to 100",
        .slider = Scale{{0, 1}},
        .sweep = {{0.02, 1}},
        .isInUse = isControlled,
        .isOptional = true,
        .format = 2,
        .leastAboveZero = 1e-4},
    SettingRow{.id = Setting::Floor,
               .key = "floor",
               .place = &ControlLimits::floor,
               .symbol = "floor",
               .subject = "floor",
               .help = "The floor: the least gain",
               .limits = {0, belowGainCeiling},
               .allowed = "from 0 to below 1e300",
               .slider = Scale{{0, 2}},
               .sweep = {{0, 1}},
               .isInUse = isControlled,
               .isOptional = true,
               .format = 2},
    SettingRow{.id = Setting::Cap,
               .key = "cap",
               .place = &ControlLimits::cap,
               .symbol = "cap",
               .subject = "cap",
               .help = "The cap: the greatest gain",
               .limits = {aboveZero, gainCeiling},
               .allowed = "above 0 and at most 1e300, or none",
               .slider = Scale{{0.1, 100}, true},
               .sweep = {{1, 10}},
               .isInUse = isControlled,
               .isOptional = true,
               .format = 2,
               .defaultName = "none"},
    SettingRow{.id = Setting::Band,
               .key = "band",
               .place = &Model::band,
               .symbol = "band",
               .subject = "band",
               .help = "The band: how near x must be to count as being at the target",
               .limits = {1e-6, 0.5},
               .allowed = "from 1e-6 to 0.5",
               .slider = Scale{{0.001, 0.5}, true},
               .sweep = {{0.005, 0.2}},
               .isOptional = true,
               .format = 2},
    SettingRow{.id = Setting::Noise,
               .key = "noise",
               .place = &ControlLimits::noise,
               .symbol = "noise",
               .subject = "noise",
               .help = "The noise: the standard deviation of the error in each reading. It needs a period",
               .limits = {0, 1},
               .allowed = "from 0 to 1",
               .slider = Scale{{0, 0.5}},
               .sweep = {{0.01, 0.3}},
               .isInUse =
                   [](const Model& model) {
                       return isControlled(model) &&
                              model.controller.limits.period + model.controller.limits.noise > 0;
                   },
               .isOptional = true,
               .format = 2},
    SettingRow{.id = Setting::Size,
               .key = "size",
               .place = &Population::size,
               .symbol = "N",
               .subject = "size",
               .help = "The size: how many agents there are",
               .limits = {2, largestParameter},
               .allowed = "a whole number from 2 to 1e6, or infinite",
               .slider = Scale{{2, 10'000}, true},
               .sweep = {{10, 200}, true},
               .isInUse = [](const Model& model) { return !model.population.network.edges; },
               .isOptional = true,
               .format = 2,
               .defaultName = "infinite",
               .isWhole = true},
    SettingRow{.id = Setting::Degree,
               .key = "degree",
               .place = &Network::degree,
               .symbol = "degree",
               .subject = "degree",
               .help = "The degree: how many neighbours an agent has on average",
               .limits = {2, 1000},
               .allowed = "a whole number from 2 to 1000",
               .slider = Scale{{2, 20}},
               .sweep = {{2, 12}},
               .isInUse = [](const Model& model) { return model.population.network.isGenerated(); },
               .format = 2,
               .isWhole = true},
    SettingRow{
        .id = Setting::Rewire,
        .key = "rewire",
        .place = &Network::rewire,
        .symbol = "rewire",
        .subject = "rewire",
        .help = "The chance that a link of a small world leads to a stranger instead of a neighbour",
        .limits = {0, 1},
        .allowed = "from 0 to 1",
        .slider = Scale{{0, 1}},
        .sweep = {{0, 1}},
        .isInUse = [](const Model& model) { return model.population.network.kind == NetworkKind::SmallWorld; },
        .format = 2},
    SettingRow{.id = Setting::Runs,
               .key = "runs",
               .place = &Model::runs,
               .symbol = "runs",
               .subject = "runs",
               .help = "How many runs an ensemble has",
               .limits = {1, largestParameter},
               .allowed = "a whole number from 1 to 1e6",
               .slider = Scale{{10, 10'000}, true},
               .sweep = {{10, 1000}, true},
               .isInUse = [](const Model& model) { return model.isRandom(); },
               .format = 2,
               .isWhole = true},
    SettingRow{.id = Setting::Seed,
               .key = "seed",
               .place = &Model::seed,
               .symbol = "seed",
               .subject = "seed",
               .help = "The seed of all random numbers",
               .limits = {0, 0x1p53},
               .allowed = "a whole number from 0 to 2^53",
               .sweep = {{1, 20}},
               .isInUse = [](const Model& model) { return model.isRandom(); },
               .format = 2,
               .isWhole = true},
};

} // namespace gainplane
