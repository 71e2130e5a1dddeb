#include "core/network/Generators.h"

#include "core/network/Igraph.h"
#include "core/network/Simplifier.h"

#include <algorithm>
#include <cmath>

namespace gainplane {
namespace {

/// Links each agent to its 2·`directions` nearest neighbours on a square lattice that wraps around.
std::vector<Link> latticeLinks(Agent agents, Agent directions) {
    const long width = latticeWidth(agents);
    const auto radius = static_cast<long>(std::sqrt(directions)) + 1;
    std::vector<std::array<long, 2>> offsets;
    for (long down = 0; down <= radius; ++down)
        for (long across = down == 0 ? 1 : -radius; across <= radius; ++across)
            offsets.push_back({across, down});

    std::ranges::stable_sort(offsets, {},
                             [](const auto& offset) { return offset[0] * offset[0] + offset[1] * offset[1]; });
    offsets.resize(directions);

    const auto wrapped = [](long value, long size) { return (value % size + size) % size; };
    std::vector<Link> links;
    for (Agent agent = 0; agent < agents; ++agent) {
        for (const auto& [across, down] : offsets) {
            const long shift = agents % width == 0 && directions > 1
                                   ? wrapped(agent % width + across, width) - agent % width
                                   : across;
            links.push_back({agent, static_cast<Agent>(wrapped(agent + shift + down * width, agents))});
        }
    }
    return links;
}

std::vector<Link> igraphLinks(const Network& network, Agent agents, Agent reach, std::uint64_t seed,
                              const Work& work) {
    IgraphSession igraph(work, seed);

    if (network.kind == NetworkKind::Random)
        igraph.makeErdosRenyi(agents, std::llround(agents * network.degree / 2));
    else if (network.kind == NetworkKind::ScaleFree)
        igraph.makeBarabasiAlbert(agents, reach);
    else
        igraph.makeWattsStrogatz(agents, reach, network.kind == NetworkKind::Ring ? 0 : network.rewire);
    return igraph.links();
}

} // namespace

/// A width that divides N, near √N, makes the lattice a torus. Without one, each row continues into the next.
Agent latticeWidth(Agent agents) {
    const auto root = static_cast<Agent>(std::sqrt(agents));
    for (Agent width = root; width > 2 && 3 * width >= 2 * root; --width)
        if (agents % width == 0)
            return width;
    return root;
}

LinkList generateNetwork(const Network& network, Agent agents, std::uint64_t seed, const Work& work) {
    const auto reach = static_cast<Agent>(network.degree / 2);
    LinkList list{agents, network.kind == NetworkKind::Lattice ? latticeLinks(agents, reach)
                                                               : igraphLinks(network, agents, reach, seed, work)};
    work.throwIfCancelled();
    std::vector<bool> isLinked(agents);

    // In a small lattice an offset can wrap around to the agent itself.
    std::erase_if(list.links, [](const Link& link) { return link[0] == link[1]; });
    for (const auto& [from, to] : list.links)
        isLinked[from] = isLinked[to] = true;

    // A random graph can leave an agent with nobody to play against. Such an agent is linked to the next one.
    for (Agent agent = 0; agent < agents; ++agent)
        if (!isLinked[agent])
            list.links.push_back({agent, (agent + 1) % agents});

    dropRepeatedLinks(list.links);
    return list;
}

} // namespace gainplane
