#pragma once

#include "core/network/Graph.h"

namespace gainplane {

/// More agents than this could not be told apart, nor redrawn in a frame.
inline constexpr Agent mostAgentsShown = 2000;

/// A picture of a population, or of a part of a large one.
struct Layout {
    struct Place {
        Agent agent = 0;
        double x = 0; ///< With `y`, on any scale.
        double y = 0;
    };

    std::vector<Place> places;
    std::vector<Link> links;      ///< Between places, by their index.
    Agent agents = 0;             ///< In the whole population.
    std::size_t linksLeftOut = 0; ///< Among those shown.

    /// For a model with agents. Throws Cancelled.
    static std::shared_ptr<const Layout> of(const Model& model, const Work& work = {});
};

} // namespace gainplane
