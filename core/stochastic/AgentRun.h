#pragma once

#include "core/stochastic/AgentSetup.h"
#include "core/stochastic/RandomRun.h"
#include "core/support/Work.h"

namespace gainplane {

/// One exact run among agents. Throws Cancelled.
///
/// Rates move with the gain between switches, so moments are proposed at a rate that bounds the true one, and each
/// is accepted or not by the rate at that very moment: thinning, after Lewis and Shedler.
RandomRun runAgents(const AgentSetup& setup, const Start& start, std::uint64_t run, const Work& work,
                    const RunObserver& observer);

} // namespace gainplane
