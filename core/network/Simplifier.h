#pragma once

#include "core/model/Network.h"

#include <string>

namespace gainplane {

/// A network as a file has it.
struct RawNetwork {
    std::size_t nodes = 0;
    std::vector<Link> links;
    bool isDirected = false;
    std::size_t weights = 0; ///< How many of the links have one.
};

struct ImportedNetwork {
    LinkList list;
    std::string dropped; ///< For example "2 loops, 1 node without a link". Empty if nothing was.

    /// For example "34 agents and 78 links; dropped 78 weights".
    std::string describe() const;
};

/// Puts the lower end of each link first, sorts the links, and keeps one of each.
void dropRepeatedLinks(std::vector<Link>& links);

/// Makes it undirected and simple, and numbers the nodes that keep a link from 0, in their order. Throws InputError
/// if nothing is left, or too much.
ImportedNetwork simplify(RawNetwork raw);

} // namespace gainplane
