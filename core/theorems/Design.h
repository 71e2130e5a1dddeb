#pragma once

#include "core/model/Scenario.h"
#include "core/support/Work.h"

namespace gainplane {

struct Design {
    std::optional<Scenario> scenario; ///< Absent if no guaranteed controller exists.
    std::string explanation;
};

/// Gives the scenario a guaranteed controller for its game and target, and a horizon within which its starts and a
/// spread of others settle. The peak gain from its starts is within three times the least that a guaranteed p
/// gives. Starts on g = 0, where no controller can act, are lifted off it. With ranges, all of that is for every
/// case. Throws Cancelled.
Design designController(const Scenario& scenario, const Work& work = {});

} // namespace gainplane
