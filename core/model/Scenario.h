#pragma once

#include "core/model/Measurements.h"
#include "core/model/Ranges.h"
#include "core/model/SweepSettings.h"
#include "core/model/ViewSettings.h"

namespace gainplane {

inline constexpr std::size_t mostStarts = 10'000;
inline constexpr std::size_t mostPins = 20;

using ActionNames = std::array<std::string, 2>; ///< Empty for an action without a name.

/// Trajectories frozen for comparison. What produced them is stored, and they are computed again from it.
struct Pin {
    std::string label;
    Model model;
    std::vector<Start> starts;

    bool operator==(const Pin&) const = default;
};

/// Everything on screen. Presets, files, the command line and undo all use this one value.
struct Scenario {
    std::string title;
    std::string note;
    ActionNames actions;
    Model model;
    std::vector<Start> starts;
    std::vector<Pin> pins;
    ViewSettings view;
    SweepSettings sweep;
    std::optional<SweepAxis> bifurcation; ///< Absent until chosen; see `bifurcationAxisOf`.
    Ranges ranges;
    SharedMeasurements data;

    /// `action` is 0 or 1.
    std::string actionName(std::size_t action) const {
        return actions.at(action).empty() ? concat("action ", action + 1) : actions.at(action);
    }

    /// Those that the model or a pin has.
    std::vector<Measure> measures() const {
        std::vector<Model> models{model};
        std::ranges::transform(pins, std::back_inserter(models), &Pin::model);
        return measuresOf(models);
    }

    std::size_t pinnedStarts() const {
        std::size_t count = 0;
        for (const Pin& pin : pins)
            count += pin.starts.size();
        return count;
    }

    bool operator==(const Scenario&) const = default;
};

} // namespace gainplane
