#pragma once

#include "core/simd/LaneSet.h"
#include "core/stochastic/AgentSetup.h"
#include "core/stochastic/Populations.h"

namespace gainplane {

/// Runs among agents who revise at the ring of a clock, as far as their event-free steps need them.
struct UniformizationLanes {
    struct alignas(64) Values : std::array<double, agentLaneCount> {};

    // The members of a `Drift`, and the number who play action 1.
    Values time, own, slope, follows, gain, effort, peak, countTime, lastOutside, count;

    // The controller's `EventFreeRegion`, and the payoffs a, b, c and d.
    Values until, ownLow, ownHigh, slopeLow, slopeHigh;
    std::array<Values, 4> game;

    std::array<NetworkPopulation*, agentLaneCount> networks{}; ///< Null if everyone meets everyone.
    RandomLanes random;
    LaneSet active = 0;
};

/// A row of the draws, and the lanes that meet an event in its step.
struct LaneEvents {
    std::size_t row = 0;
    LaneSet lanes = 0;
};

/// Takes the steps of the rows from `first.row` up to `end`, but stops before one in which an active lane meets an
/// event, and returns that. If `first.lanes` is not empty, `end` must be `first.row` + 1. Those lanes have taken
/// the row's step by themselves, so their agents are left as they are, and their numbers must be stored anew.
LaneEvents stepWithoutEvents(UniformizationLanes& lanes, const AgentSetup& setup, LaneEvents first,
                             std::size_t end);

} // namespace gainplane
