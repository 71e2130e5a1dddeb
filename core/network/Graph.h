#pragma once

#include "core/model/Model.h"
#include "core/support/Work.h"

#include <span>

namespace gainplane {

/// A network, in the form that runs need.
class Graph {
public:
    /// Null for a population without a network. One that is generated depends on the seed, and on nothing else.
    /// Throws Cancelled.
    static std::shared_ptr<const Graph> of(const Model& model, const Work& work = {});

    explicit Graph(const LinkList& list);

    Agent agents() const { return static_cast<Agent>(m_firsts.size() - 1); }
    std::size_t links() const { return m_neighbours.size() / 2; }

    std::span<const Agent> neighboursOf(Agent agent) const {
        return {m_neighbours.data() + m_firsts[agent], m_neighbours.data() + m_firsts[agent + 1]};
    }

    /// For each of those neighbours, the index of this agent among theirs.
    std::span<const std::uint32_t> placesAround(Agent agent) const {
        return {m_places.data() + m_firsts[agent], m_places.data() + m_firsts[agent + 1]};
    }

private:
    std::vector<std::uint32_t> m_firsts; ///< Where each agent's neighbours begin, and where the last end.
    std::vector<Agent> m_neighbours;
    std::vector<std::uint32_t> m_places;
};

} // namespace gainplane
