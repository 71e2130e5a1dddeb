#pragma once

#include "core/dynamics/Events.h"
#include "core/dynamics/Path.h"
#include "core/measures/Cycle.h"
#include "core/measures/Outcome.h"
#include "core/model/Coverage.h"
#include "core/model/Measure.h"
#include "core/support/Tolerances.h"
#include "core/support/Work.h"

namespace gainplane {

/// What one run may spend.
struct Budget {
    long steps = 5'000'000;
    std::size_t pathNodes = 20'000; ///< 0 keeps no path.
    double tolerance = commandTolerance;
    std::optional<Range> closeUp; ///< Times for which a path with gaps is also kept on its own, in more detail.
    long stepsToCycle = 100'000;  ///< Past the horizon, in search of a cycle.

    /// For each of this many runs, so that together they stay within about a minute and 100 MB.
    static Budget sharedBy(std::size_t runs);

    /// For one of the many runs that a search tries, of which only the measures are wanted.
    static Budget ofTrial(double tolerance, long stepsToCycle = 0) {
        return {200'000, 0, tolerance, std::nullopt, stepsToCycle};
    }

    Budget withoutPath() const { return {steps, 0, tolerance, std::nullopt, stepsToCycle}; }
    Chatter::Cutoff chatterCutoff(const Model& model) const;
    bool operator==(const Budget&) const = default;
};

struct Trajectory {
    Start start;
    Measures measures;
    double endTime = 0;
    double peakTime = 0;
    std::string message;             ///< The outcome in a sentence.
    std::optional<double> xLate;     ///< Only of a random model.
    std::optional<Cycle> cycle;      ///< Only of an unsettled run.
    std::vector<double> updateTimes; ///< Empty if there are too many to mark.
    Path path;
    Path closeUp; ///< Empty unless the budget asks for it and `path` has gaps.
    Path past;    ///< Empty unless the start is continued backward. Its times count away from the start.

    /// The share within each group at the end. It is absent for a group that has no agent.
    std::vector<std::optional<double>> groupsEnd;
    std::vector<Path> groupPaths; ///< The same over time, as u. Empty if no path is kept.
};

using StepObserver = std::function<void(const Step&)>;

/// The deterministic models that `simulate` handles. It is the engine of last resort, so a run of any other one
/// fails and says why.
inline constexpr Coverage simulationCoverage{
    .settings = {Setting::A,          Setting::B,         Setting::C,       Setting::D,      Setting::P,
                 Setting::Q,          Setting::Delta,     Setting::Decay,   Setting::Switch, Setting::Pivot,
                 Setting::Target,     Setting::Horizon,   Setting::Band,    Setting::Eta,    Setting::Mutation,
                 Setting::Delay,      Setting::Period,    Setting::Trigger, Setting::Floor,  Setting::Cap,
                 Setting::Committed1, Setting::Committed2},
    .takesProtocol = isAnyProtocol,
    .takesShocks = true,
    .takesGroups = true};

/// Integrates one start to the horizon. Of a random model it gives the first run. Throws Cancelled.
Trajectory simulate(const Model& model, const Start& start, const Budget& budget = {}, const Work& work = {},
                    const StepObserver& observer = {});

/// Sets the outcome of a run that has arrived at its horizon, and returns its cycle, if it has one. It continues
/// the run as far as is needed to find them.
std::optional<Cycle> judgeArrival(Measures& measures, LoopRun& run, const Aim& aim, LoopKind loop,
                                  long stepsToCycle);

/// Only the path of a solution, as far as it can be followed.
Path tracePath(const VectorField& field, const Point& from, Direction direction, double duration,
               const Budget& budget, const Work& work);

} // namespace gainplane
