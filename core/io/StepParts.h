#pragma once

#include "core/model/Scenario.h"
#include "core/model/Setting.h"

namespace gainplane {

/// The parts of the window, other than the main plot and the sliders, that a lesson's step can ask for.
enum class Part {
    Game,
    Controller,
    Protocol,
    Network,
    Verdict,
    Pin,
    Playback,
    TimePlots,
    Rate,
    Population,
    Limits,
    RangeList,
    RunLength,
    Conditions,
    WorstCase,
    Plan,
    Games,
    Trajectories,
    Ensemble,
    Crowd,
    Equilibria,
    Search,
    Axes,
    Bifurcations,
    Fit,
    Groups
};

inline constexpr Names<Part, 26> partNames{
    "part", {"game",       "controller", "protocol",     "network",      "verdict",  "pin",        "playback",
             "time_plots", "rate",       "population",   "limits",       "ranges",   "run_length", "conditions",
             "worst_case", "plan",       "games",        "trajectories", "ensemble", "crowd",      "equilibria",
             "search",     "axes",       "bifurcations", "fit",          "groups"}};

/// The controls and readouts that a presentation shows beside the main plot.
struct StepParts {
    std::set<Part> parts;
    std::set<Setting> sliders;

    /// For a scenario, or a step that names none: the game, the sliders in use, and what the page is for.
    static StepParts usualFor(const Scenario& scenario);

    bool has(Part part) const { return parts.contains(part); }

    /// Adds a part, or the slider of a setting, by its name in files. Throws InputError.
    void add(std::string_view name);
    std::vector<std::string> names() const;

    bool operator==(const StepParts&) const = default;
};

} // namespace gainplane
