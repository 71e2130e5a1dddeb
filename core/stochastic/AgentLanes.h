#pragma once

#include "core/stochastic/AgentSetup.h"
#include "core/stochastic/RandomGenerator.h"
#include "core/stochastic/RandomRun.h"
#include "core/support/Work.h"

namespace gainplane {

/// Fewer runs than this are faster one at a time.
inline constexpr std::size_t leastAgentLanes = 10;

/// Agents who are all alike, under a response that is at most 1, and enough of them for most steps to be free of
/// events. With a delay there must be a period, since otherwise every switch is an event.
bool suitsAgentLanes(const AgentSetup& setup);

/// At most `agentLaneCount` runs from `first` on, side by side in SIMD lanes. Each is, to the last bit, the one
/// that `runAgents` gives. Throws Cancelled.
void runAgentLanes(const AgentSetup& setup, const Start& start, std::uint64_t first, std::span<RandomRun> results,
                   const Work& work);

} // namespace gainplane
