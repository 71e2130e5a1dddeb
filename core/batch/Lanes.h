#pragma once

#include "core/dynamics/Field.h"
#include "core/dynamics/Measures.h"

#include <array>
#include <cstdint>

namespace gainplane {

/// Several vectors' worth, so that the processor has independent work to overlap.
inline constexpr std::size_t laneCount = 32;

/// Runs that are integrated side by side, each with its own parameters, time and step size.
struct Lanes {
    using Values = std::array<double, laneCount>;

    /// One coordinate over the last step tried, as the quartic of Dormand and Prince's dense output.
    struct Arc {
        alignas(64) Values from{};
        Values to{};
        Values riseFrom{}; ///< Velocity times step size.
        Values riseTo{};
        Values bulge{};
    };

    enum class Progress { Running, Arrived, TooHard };

    // The model. ψ = p·shape(x − centre) − offset, with x mirrored if the orientation is −1.
    alignas(64) Values advantageAtZero{};
    Values advantageAtOne{};
    Values leverAtZero{};
    Values leverAtOne{};
    Values p{};
    Values q{};
    Values centre{};
    Values offset{};
    Values horizon{};
    Values bandLow{};
    Values bandHigh{};

    // The state, its velocity (du, dv, gain) and the step control.
    Values u{};
    Values v{};
    Values effort{};
    Values du{};
    Values dv{};
    Values gain{};
    Values time{};
    Values nextStep{};
    Values lastStep{};
    Values attempts{};

    Values logPeak{};
    Values lastEntry{};
    Arc arcU;
    Arc arcV;

    VectorShape shape = VectorShape::Power;
    double orientation = 1;
    std::uint64_t active = 0; ///< One bit a lane.

    /// False for a start that needs the scalar integrator's care.
    bool load(std::size_t lane, const Field& field, const Model& model, const Start& start);

    /// Leaves the lane idle, with numbers that are harmless to step.
    void clear(std::size_t lane);

    /// Deals with what `stepLanes` flagged in this lane.
    Progress attend(std::size_t lane);

    Point point(std::size_t lane) const { return {u[lane], v[lane]}; }

    /// All but the outcome.
    Measures measures(std::size_t lane, const Start& start) const;
};

/// Past these, a lane's run is stiff or running away, and goes to the scalar integrator.
inline constexpr double mostLaneAttempts = 4000;
inline constexpr double highestLaneLogGain = 230;

/// Tries one step in every active lane. Returns a bit for each lane that passed a peak of the gain, may have
/// entered the band, arrived or is too hard.
std::uint64_t stepLanes(Lanes& lanes);

} // namespace gainplane
