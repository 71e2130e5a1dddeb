#include "core/network/Graph.h"

#include "core/network/Generators.h"

#include <list>
#include <mutex>
#include <numeric>

namespace gainplane {

Graph::Graph(const LinkList& list)
    : m_firsts(list.agents + 1), m_neighbours(2 * list.links.size()), m_places(m_neighbours.size()) {
    for (const Link& link : list.links)
        for (const Agent end : link)
            ++m_firsts[end + 1];
    std::partial_sum(m_firsts.begin(), m_firsts.end(), m_firsts.begin());

    std::vector<std::uint32_t> next = m_firsts;
    for (const auto& [from, to] : list.links) {
        m_places[next[from]] = next[to] - m_firsts[to];
        m_places[next[to]] = next[from] - m_firsts[from];
        m_neighbours[next[from]++] = to;
        m_neighbours[next[to]++] = from;
    }
}

std::shared_ptr<const Graph> Graph::of(const Model& model, const Work& work) {
    struct Known {
        Network network;
        Agent agents;
        double seed;
        std::shared_ptr<const Graph> graph;
    };

    // The last few graphs are kept, since every cell of a sweep and every edit asks for one again.
    constexpr std::size_t mostKept = 3;
    static std::mutex guard;
    static std::list<Known> known;

    const Network& network = model.population.network;
    const Agent agents = model.population.agents();
    const double seed = network.edges ? 0 : model.seed;
    if (network.kind == NetworkKind::None)
        return nullptr;

    const auto lock = lockUnlessCancelled(guard, work);
    for (const Known& entry : known)
        if (entry.agents == agents && entry.seed == seed && entry.network == network)
            return entry.graph;

    auto graph = network.edges ? std::make_shared<const Graph>(*network.edges)
                               : std::make_shared<const Graph>(
                                     generateNetwork(network, agents, static_cast<std::uint64_t>(seed), work));
    known.push_front({network, agents, seed, graph});
    if (known.size() > mostKept)
        known.pop_back();
    return graph;
}

} // namespace gainplane
