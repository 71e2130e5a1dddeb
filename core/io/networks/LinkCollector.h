#pragma once

#include "core/network/Simplifier.h"

#include <optional>
#include <unordered_map>

namespace gainplane {

/// Gathers the links of a file, and numbers its nodes in the order in which they are first named.
class LinkCollector {
public:
    Agent nodeNamed(std::string name);
    bool knows(const std::string& name) const;

    /// The weight is only counted, so that the user can be told that it was dropped.
    void add(const Link& link, std::optional<double> weight = {});

    /// `nodes` is for a file that numbers its nodes itself.
    RawNetwork finish(bool isDirected, std::size_t nodes = 0);

private:
    std::unordered_map<std::string, Agent> m_nodes;
    RawNetwork m_raw;
    bool m_weightsDiffer = false;
};

} // namespace gainplane
