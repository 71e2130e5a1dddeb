#pragma once

#include "core/model/Network.h"
#include "core/support/Work.h"

namespace gainplane {

/// Of a generated kind, with a degree below the number of agents. Throws Cancelled.
LinkList generateNetwork(const Network& network, Agent agents, std::uint64_t seed, const Work& work = {});

/// How many agents a row of a lattice has.
Agent latticeWidth(Agent agents);

} // namespace gainplane
