#include "core/network/Simplifier.h"

#include "core/support/InputError.h"
#include "core/support/Lists.h"
#include "core/support/Text.h"

#include <algorithm>

namespace gainplane {

std::string ImportedNetwork::describe() const {
    return concat(list.agents, " agents and ", counted(list.links.size(), "link"),
                  dropped.empty() ? "" : "; dropped ", dropped);
}

void dropRepeatedLinks(std::vector<Link>& links) {
    for (Link& link : links)
        std::ranges::sort(link);
    sortAndDropRepeats(links);
}

ImportedNetwork simplify(RawNetwork raw) {
    std::vector<Link>& links = raw.links;
    const std::size_t directions = raw.isDirected ? links.size() : 0;
    const std::size_t loops = std::erase_if(links, [](const Link& link) { return link[0] == link[1]; });

    const std::size_t withRepeats = links.size();
    dropRepeatedLinks(links);

    std::vector<Agent> nodes;
    for (const Link& link : links)
        nodes.insert(nodes.end(), link.begin(), link.end());
    sortAndDropRepeats(nodes);

    if (links.empty())
        throw InputError("there is no link between two different nodes");
    if (nodes.size() > mostNetworkAgents || links.size() > mostLinks)
        throw InputError(concat("it has ", nodes.size(), " agents and ", links.size(), " links; the limits are ",
                                mostNetworkAgents, " and ", mostLinks));

    for (Link& link : links)
        for (Agent& end : link)
            end = static_cast<Agent>(std::ranges::lower_bound(nodes, end) - nodes.begin());

    std::vector<std::string> dropped;
    const auto tell = [&dropped](std::size_t count, const char* what, const char* more = "") {
        if (count > 0)
            dropped.push_back(counted(count, what) + more);
    };
    tell(raw.weights, "weight");
    tell(directions, "direction");
    tell(loops, "loop");
    tell(withRepeats - links.size(), "repeated link");
    tell(raw.nodes - std::min(raw.nodes, nodes.size()), "node", " without a link");

    return {{static_cast<Agent>(nodes.size()), std::move(links)}, joined(dropped, ", ")};
}

} // namespace gainplane
