#pragma once

#include "core/network/Layout.h"
#include "core/stochastic/RandomRuns.h"

#include <bitset>

namespace gainplane {

/// Who plays what in a model's first run, at even times, for the agents that a layout shows.
struct AgentSnapshots {
    using Frame = std::bitset<mostAgentsShown>; ///< By place; set for action 1.

    std::shared_ptr<const Layout> layout;
    double horizon = 1;
    std::vector<Frame> frames;
    std::vector<std::uint8_t> kinds; ///< By place, as `Census` counts them. Empty if all are alike.
    std::vector<std::string> groupNames;

    /// For a model with agents that can be run. Throws Cancelled.
    static AgentSnapshots of(const RandomRuns& runs, const Start& start, const Work& work);

    bool isCommitted(std::size_t place) const {
        return !kinds.empty() && kinds[place] >= std::max<std::size_t>(groupNames.size(), 1);
    }

    /// The last frame up to this time.
    const Frame& at(double time) const;
};

} // namespace gainplane
