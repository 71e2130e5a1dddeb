#pragma once

#include "core/stochastic/AgentSetup.h"
#include "core/stochastic/RandomRun.h"
#include "core/support/Work.h"

namespace gainplane {

/// One exact run among agents, by `Thinning` or by `Uniformization`. Throws Cancelled.
RandomRun runAgents(const AgentSetup& setup, const Start& start, std::uint64_t run, const Work& work,
                    const RunObserver& observer);

} // namespace gainplane
