#pragma once

#include "core/model/Model.h"
#include "core/support/Range.h"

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
    Seed,
    Committed1,
    Committed2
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

/// What a model must have for a setting, a measure or a figure to apply.
struct Need {
    bool (*isMetBy)(const Model&) = [](const Model&) { return true; };
    std::string_view text; ///< To follow "it needs".
};

inline constexpr Need needsController{[](const Model& model) { return !model.controller.isOff(); }, "a controller"};
inline constexpr Need needsRandomness{[](const Model& model) { return model.isRandom(); }, "agents or noise"};

/// All that the program knows of a setting. Its default is its member's.
struct SettingRow {
    using Place = std::variant<double Game::*, double Controller::*, double Population::*, double Model::*,
                               double Start::*, double ControlLimits::*, double Network::*>;

    Setting id{};
    std::string_view key; ///< In files, as a flag, and in sweeps.
    Place place;
    std::string_view symbol = key;
    std::string_view word;          ///< Stands beside the symbol, unless that is a word itself.
    std::string_view subject = key; ///< How a message calls it.
    std::string_view help;          ///< For `--help` and tooltips; without a full stop.
    Range validRange;
    std::string_view allowed; ///< The valid range in words.
    std::optional<Scale> slider;
    Scale sweep; ///< The range first offered.

    /// A model that does not meet it ignores the setting, which is then hidden and left out of captions.
    Need need;

    /// At its default it has no effect, so it comes last and captions leave it out.
    bool isOptional = false;

    /// The file format that brought it. A setting of a later one is written only when it is not at its default.
    int format = 1;

    double leastAboveZero = 0;    ///< If 0 turns it off, values between 0 and this are refused.
    std::string_view defaultName; ///< How the default is typed and shown, if not as a number.

    bool isWhole = false; ///< Whether it counts something. Sweeps then round it.

    bool isInUse(const Model& model) const { return need.isMetBy(model); }
    constexpr Section section() const { return static_cast<Section>(place.index()); }
};

} // namespace gainplane
