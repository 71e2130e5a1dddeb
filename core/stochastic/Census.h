#pragma once

#include "core/model/Model.h"

namespace gainplane {

/// How many there are of each kind of agent. The kinds are the groups, or one for all who are free to switch; then
/// those committed to action 1; then those committed to action 2.
struct Census {
    static constexpr std::size_t mostKinds = mostGroups + 2;

    /// The committed are rounded, and the others are split by largest remainder.
    static Census of(const Population& population, Agent people);

    std::vector<Agent> sizes;

    std::size_t freeKinds() const { return sizes.size() - 2; }
    Agent committedToFirst() const { return sizes[freeKinds()]; }
    Agent freeAgents() const;

    /// The kind of each agent, when they stand in the order of their kinds.
    std::vector<std::uint8_t> lineUp() const;
};

} // namespace gainplane
