#pragma once

#include "core/model/Network.h"
#include "core/support/Work.h"

namespace gainplane {

/// The kind must be a generated one, and the degree below the number of agents. Throws Cancelled.
LinkList generateNetwork(const Network& network, Agent agents, std::uint64_t seed, const Work& work = {});

/// How many agents a row of a lattice has.
Agent latticeWidth(Agent agents);

} // namespace gainplane
