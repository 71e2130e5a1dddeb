#pragma once

#include "core/dynamics/Field.h"
#include "core/support/Quartic.h"
#include "core/support/Range.h"

#include <array>
#include <cstdint>

namespace gainplane {

/// Several vectors' worth, so that the processor has independent work to overlap.
inline constexpr std::size_t laneCount = 32;

/// Past these, a lane's run is stiff or running away.
inline constexpr double mostLaneAttempts = 4000;
inline constexpr double highestLaneLogGain = 230;

/// Runs that are integrated side by side, each with its own parameters, time and step size.
struct Lanes {
    using Values = std::array<double, laneCount>;

    /// One coordinate over the last step tried, for its dense output.
    struct Arc {
        alignas(64) Values from{};
        Values to{};
        Values riseFrom{}; ///< Velocity times step size.
        Values riseTo{};
        Values bulge{};

        Quartic curve(std::size_t lane) const {
            return Quartic::fromEnds(from[lane], to[lane], riseFrom[lane], riseTo[lane], bulge[lane]);
        }
    };

    // The model: D, W and ψ's parameters.
    alignas(64) Values advantageAtZero{};
    Values advantageAtOne{};
    Values leverAtZero{};
    Values leverAtOne{};
    Values p{};
    Values q{};
    Values deltaToQ{};
    Values target{};
    Values pivot{};
    Values decay{};
    Values horizon{};
    Values bandLow{};
    Values bandHigh{};

    // The state, and its velocity: the gain is that of the effort.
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
    Arc arcU;
    Arc arcV;

    // The same in all lanes.
    std::size_t shape = 0;    ///< In `shapes`.
    std::size_t protocol = 0; ///< In `protocols`.
    bool isMirrored = false;

    std::uint64_t active = 0; ///< One bit a lane.

    /// False for a start that needs the care of a run of its own.
    bool load(std::size_t lane, const Field& field, const Start& start, const Range& band, double endTime);

    /// Leaves the lane idle, with numbers that are harmless to step.
    void clear(std::size_t lane);

    bool isTooHard(std::size_t lane) const {
        return attempts[lane] > mostLaneAttempts || v[lane] > highestLaneLogGain;
    }
};

/// Tries one step in every active lane. Returns a bit for each lane whose step a measure needs, that has arrived,
/// or that is too hard.
std::uint64_t stepLanes(Lanes& lanes);

} // namespace gainplane
