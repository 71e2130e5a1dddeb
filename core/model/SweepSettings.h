#pragma once

#include "core/model/Measure.h"
#include "core/model/Setting.h"

#include <map>
#include <set>
#include <vector>

namespace gainplane {

inline constexpr int mostSweepCells = 2048 * 2048;

struct SweepAxis {
    Setting setting = Setting::P;
    Range range;
    int count = 128;
    bool logarithmic = false;

    /// The value that lies this fraction of the way along the axis; exact at the ends.
    double at(double fraction) const;
    double fractionOf(double value) const;
    double valueOfCell(int cell) const {
        return count > 1 ? at(static_cast<double>(cell) / (count - 1)) : range.low;
    }

    bool operator==(const SweepAxis&) const = default;
};

struct MapSettings {
    Measure measure = Measure::Effort;
    bool logarithmic = false;

    bool operator==(const MapSettings&) const = default;
};

/// What tuning looks for: the least `objective`, with each limited measure at most its limit. Of a random
/// model these are the costs of the runs that reach the target.
struct Goal {
    Measure objective = Measure::Effort;
    std::map<Measure, double> constraints;

    /// The limits that hold for the mean of all runs instead, failed ones included. A flag names the column that it
    /// limits, and so can ask for this; files and the window cannot.
    std::set<Measure> limitedOverAllRuns;

    /// What the limit on this measure applies to.
    std::optional<double> limitedValue(const Measures& measures, Measure measure) const {
        return limitedOverAllRuns.contains(measure) ? measures[measure] : measures.ifReached(measure);
    }

    bool operator==(const Goal&) const = default;
};

inline constexpr Names<bool, 2> sweptStartsNames{"choice of starts", {"first", "all"}};

struct SweepSettings {
    std::vector<SweepAxis> axes; ///< Empty until chosen; see `axesInForce`.
    std::array<MapSettings, 2> maps{{{Measure::Effort, true}, {Measure::PeakGain, false}}};
    std::array<Measure, 2> tradeOff{Measure::Effort, Measure::PeakGain};
    Goal goal;
    bool usesAllStarts = false; ///< Whether a cell is the worst over the starts, or the run of the first.

    bool operator==(const SweepSettings&) const = default;
};

/// A sentence about a limit that nothing could break, such as a failure rate of 5. Empty for any other.
std::string whyLimitIsIdle(Measure measure, double limit);

/// The range that is first offered for this setting.
SweepAxis suggestedAxis(Setting setting);

struct Scenario;

/// The chosen axes, or else two that matter to this model and have no range.
std::vector<SweepAxis> axesInForce(const Scenario& scenario);

/// The chosen axis of the bifurcation diagram, or else one along which this model is likely to change.
SweepAxis bifurcationAxisOf(const std::optional<SweepAxis>& chosen, const Model& model);

/// Throws InputError for a range past its limits, a setting swept twice, or too many cells.
void checkAxes(const std::vector<SweepAxis>& axes);

/// The same for a bifurcation diagram.
void checkBifurcationAxis(const SweepAxis& axis);

std::size_t cellCount(const std::vector<SweepAxis>& axes);

} // namespace gainplane
