#pragma once

#include "core/stochastic/AgentLanes.h"
#include "core/stochastic/RandomGenerator.h"

namespace gainplane {

/// Runs among well-mixed logit agents, as far as their event-free steps need them.
struct UniformizationLanes {
    struct alignas(64) Values : std::array<double, agentLaneCount> {};

    // The members of a `Drift`, and the number who play action 1.
    Values time, own, slope, follows, gain, effort, peak, countTime, lastOutside, count;

    // The controller's `EventFreeRegion`, and D at x = 1 and x = 0.
    Values until, ownLow, ownHigh, slopeLow, slopeHigh, gameAtOne, gameAtZero;

    // The draws, by step.
    std::array<Values, RandomGenerator::blockSize> waits, picks, acceptances;
};

/// Takes the steps from `step` on in all lanes, up to one in which some lane meets an event. Returns that one, or
/// the size of the block.
std::size_t stepWithoutEvents(UniformizationLanes& lanes, const AgentSetup& setup, std::size_t step);

} // namespace gainplane
