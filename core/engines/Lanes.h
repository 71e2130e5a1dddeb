#pragma once

#include "core/dynamics/State.h"
#include "core/engines/LaneFormula.h"
#include "core/simd/LaneSet.h"
#include "core/support/Quartic.h"
#include "core/support/Range.h"

#include <array>

namespace gainplane {

/// Past these, a lane's run is stiff or running away.
inline constexpr double mostLaneAttempts = 4000;
inline constexpr double highestLaneLogGain = 230;
inline constexpr double deepestLaneLogOdds = 300;

/// The fractions of a step at which Dormand and Prince's method takes the rates.
inline constexpr std::array stageTimes{0.0, 1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1.0, 1.0};

/// The numbers of runs that are integrated side by side, each with its own parameters, time and step size. The
/// kernel steps them between events, and a `LaneRun` takes each through its events.
///
/// The coordinate v is the one that ψ moves. That is ln g, or under a staircase what is pending of it.
struct Lanes {
    using Values = LaneValues;

    struct Ranges {
        Values low{};
        Values high{};

        void set(std::size_t lane, const Range& range) {
            low[lane] = range.low;
            high[lane] = range.high;
        }
    };

    /// One coordinate, with its velocity.
    struct Motion {
        Values value{};
        Values rate{};

        // The last step tried, for its dense output.
        Values from{};
        Values to{};
        Values rateFrom{};
        Values rateTo{};
        Values quarticTerm{};

        Quartic curve(std::size_t lane, double step) const {
            return Quartic::fromEnds(from[lane], to[lane], step * rateFrom[lane], step * rateTo[lane],
                                     quarticTerm[lane]);
        }
    };

    /// What any run so far has had. The kernel leaves out the work for the rest, which changes no run's digits.
    struct Needs {
        bool mutation = false;
        bool committed = false;
        bool borders = false;     ///< Or landmarks of φ.
        bool events = false;      ///< That are located within a step, or that hold something in place.
        bool delays = false;      ///< Of a controller that reads all the time.
        bool staircases = false;  ///< An enacted gain that stands still between updates.
        bool smoothGains = false; ///< One that does not.
        bool adaptation = false;  ///< A controller that reads all the time.
    };

    // The same in all lanes.
    std::size_t shape = 0;    ///< In `shapes`.
    std::size_t protocol = 0; ///< In `protocols`.
    bool isMirrored = false;
    Needs needs;

    // The model: D, W and ψ's parameters.
    Values advantageAtZero{};
    Values advantageAtOne{};
    Values leverAtZero{};
    Values leverAtOne{};
    std::array<Values, rateParameterCount> rateParameters{};
    Values eta{};
    Values mutation{};
    Values committed1{};
    Values committed2{};
    Values deepest{}; ///< The greatest |u| at which the vector forms of the equations are right.
    Ranges band;
    LaneFormula formula;

    // The run's `Mode`, with 1 for yes and 0 for no.
    Values isStaircase{};
    Values enacted{}; ///< The ln g of a staircase.
    Values adapts{};
    Values bound{};
    Values choice{}; ///< The sign of Δ that a best response goes by.
    Values slides{};
    Values holdsShare{};

    // Where the run is among its events, the borders of the field's regions, and the landmarks of φ.
    Values stopTime{};    ///< Of the next scheduled event, or the horizon.
    Ranges reach;         ///< How far a step may take u.
    Ranges watch;         ///< While u is within this, the region and the reach stay what they are.
    Ranges gainWatch;     ///< While v is within this, it meets neither its trigger nor a bound.
    Values sensitivity{}; ///< How many times more exact u must be than usual.

    Motion u;
    Motion v;
    Motion effort; ///< Its velocity is the gain. Its dense output is kept only if there are events.

    // The step control.
    Values time{};
    Values lastTime{}; ///< Before the last step tried.
    Values nextStep{};
    Values lastStep{};
    Values attempts{};

    // With delays, the log-odds that a stage reads are `readsPresent`·u + `readOffsets`.
    Values readsPresent{};
    std::array<Values, stageTimes.size()> readOffsets{};
    Values steepness{}; ///< About the greatest |dψ/du| in the last step.

    Values reading{}; ///< The log-odds that a controller with a period reads now.

    LaneSet active = 0;

    State state(std::size_t lane) const {
        return stateOf(lane, u.value[lane], v.value[lane], effort.value[lane], enacted[lane]);
    }

    /// Puts values of the three coordinates, or their rates, into the order of a `State`.
    State stateOf(std::size_t lane, double ofU, double ofV, double ofEffort, double ofStaircase = 0) const {
        return isStaircase[lane] > 0 ? State{ofU, ofStaircase, ofEffort, ofV} : State{ofU, ofV, ofEffort, 0};
    }

    void setState(std::size_t lane, const State& state) {
        u.value[lane] = state[U];
        v.value[lane] = state[isStaircase[lane] > 0 ? Pending : V];
        effort.value[lane] = state[Effort];
        enacted[lane] = isStaircase[lane] > 0 ? state[V] : 0;
    }

    /// A staircase needs none, since the kernel takes its rates afresh before each step.
    void setRates(std::size_t lane, const State& rates) {
        u.rate[lane] = rates[U];
        v.rate[lane] = rates[V];
        effort.rate[lane] = rates[Effort];
    }

    /// Undoes a step that the kernel has accepted.
    void takeBack(std::size_t lane) {
        for (Motion* motion : {&u, &v, &effort}) {
            motion->value[lane] = motion->from[lane];
            motion->rate[lane] = motion->rateFrom[lane];
        }
        time[lane] = lastTime[lane];
    }

    /// Leaves the lane idle, with numbers that are harmless to step.
    void clear(std::size_t lane) {
        setState(lane, {});
        setRates(lane, {});
        time[lane] = stopTime[lane] = attempts[lane] = 0;
        active &= ~laneBit(lane);
    }
};

/// What became of the steps of one round. Only an accepted step can be eventful or have stopped.
struct LaneFlags {
    LaneSet accepted = 0;
    LaneSet eventful = 0; ///< The step may hold an event or leave its watch, or a measure needs it.
    LaneSet stopped = 0;  ///< It ended at the stop time.
    LaneSet tooHard = 0;
};

/// Tries one step in every active lane.
LaneFlags stepLanes(Lanes& lanes);

/// ψ of each active lane's `reading`.
LaneValues ratesOfReadings(Lanes& lanes);

} // namespace gainplane
