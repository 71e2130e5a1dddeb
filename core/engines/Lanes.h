#pragma once

#include "core/dynamics/Mode.h"
#include "core/engines/LaneFormula.h"
#include "core/support/Quartic.h"
#include "core/support/Range.h"

#include <array>
#include <cstdint>

namespace gainplane {

/// Past these, a lane's run is stiff or running away.
inline constexpr double mostLaneAttempts = 4000;
inline constexpr double highestLaneLogGain = 230;
inline constexpr double deepestLaneLogOdds = 300;

/// The fractions of a step at which Dormand and Prince's method takes the rates.
inline constexpr std::array stageTimes{0.0, 1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1.0, 1.0};

/// Runs that are integrated side by side, each with its own parameters, time and step size.
struct Lanes {
    using Values = LaneValues;

    /// A range of u for each lane.
    struct Ranges {
        Values low{};
        Values high{};

        void set(std::size_t lane, const Range& range) {
            low[lane] = range.low;
            high[lane] = range.high;
        }
    };

    /// One coordinate over the last step tried, for its dense output.
    struct Interpolant {
        Values from{};
        Values to{};
        Values riseFrom{}; ///< Velocity times step size.
        Values riseTo{};
        Values quarticTerm{};

        Quartic curve(std::size_t lane) const {
            return Quartic::fromEnds(from[lane], to[lane], riseFrom[lane], riseTo[lane], quarticTerm[lane]);
        }
    };

    // The model: D, W and ψ's parameters.
    Values advantageAtZero{};
    Values advantageAtOne{};
    Values leverAtZero{};
    Values leverAtOne{};
    std::array<Values, rateParameterCount> rateParameters{};
    Values delay{};
    Values eta{};
    Values mutation{};
    Values deepest{}; ///< The greatest |u| at which the vector forms of the equations are right.
    Values horizon{};
    Ranges band;
    LaneFormula formula;

    // Where the run is among the borders of the field's regions, and the landmarks of φ.
    Ranges reach;         ///< How far a step may go.
    Ranges watch;         ///< Within this, the region and the reach stay what they are.
    Values sensitivity{}; ///< How many times more exact u must be than usual.

    // The state and its velocity. The gain is the velocity of the effort.
    Values u{};
    Values v{};
    Values effort{};
    Values du{};
    Values dv{};
    Values gain{};

    // The step control.
    Values time{};
    Values nextStep{};
    Values lastStep{};
    Values attempts{};
    Interpolant denseU;
    Interpolant denseV;
    Interpolant denseEffort; ///< Kept only if there are borders.

    /// u as it was a delay before each stage of the next step. Kept only if there are delays.
    std::array<Values, stageTimes.size()> pastLogOdds{};

    // The same in all lanes.
    std::size_t shape = 0;    ///< In `shapes`.
    std::size_t protocol = 0; ///< In `protocols`.
    bool isMirrored = false;
    bool mutates = false; ///< Whether any run so far has mutation. For the others, its terms add exactly 0.

    bool hasDelays = false;  ///< Whether any run so far has a delay.
    bool hasBorders = false; ///< Whether any run so far has borders or landmarks.

    std::uint64_t active = 0; ///< One bit a lane.

    /// False for a start that needs the care of a run of its own.
    bool load(std::size_t lane, const VectorField& field, const Start& start, const Range& targetBand,
              double endTime);

    /// Gives the lane the equations of a region, and the velocity that they have at its state.
    void enter(std::size_t lane, const VectorField& field, const Mode& mode, const Share& share);

    /// Sets the reach and the watch around the lane's state.
    void lookAround(std::size_t lane, const VectorField& field, const Mode& mode);

    /// Leaves the lane idle, with numbers that are harmless to step.
    void clear(std::size_t lane);

    bool isTooHard(std::size_t lane) const {
        return attempts[lane] > mostLaneAttempts || v[lane] > highestLaneLogGain ||
               std::abs(u[lane]) > deepest[lane];
    }
};

/// Tries one step in every active lane. Returns a bit for each lane whose step a measure needs, that has arrived,
/// that may have left its watch, or that is too hard.
std::uint64_t stepLanes(Lanes& lanes);

} // namespace gainplane
