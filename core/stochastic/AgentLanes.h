#pragma once

#include "core/stochastic/AgentSetup.h"
#include "core/stochastic/RandomRun.h"
#include "core/support/Work.h"

namespace gainplane {

inline constexpr std::size_t agentLaneCount = 16;

/// Well-mixed agents under logit, with one matrix and a controller that reads at once; and enough of them for most
/// steps to be free of events.
bool suitsAgentLanes(const AgentSetup& setup);

/// That many runs from `first` on, side by side in SIMD lanes. Each is, to the last bit, the one that
/// `runAgents` gives. Throws Cancelled.
void runAgentLanes(const AgentSetup& setup, const Start& start, std::uint64_t first,
                   std::span<RandomRun, agentLaneCount> results, const Work& work);

} // namespace gainplane
