#pragma once

#include "core/support/Names.h"

#include <cstdint>
#include <memory>

namespace gainplane {

inline constexpr std::size_t mostNetworkAgents = 100'000;
inline constexpr std::size_t mostLinks = 500'000;

enum class NetworkKind { None, Ring, Lattice, SmallWorld, Random, ScaleFree, Edges };

/// Every kind but `Edges`, which is written as its links.
inline constexpr Names<NetworkKind, 6> networkNames{
    "network", {"none", "ring", "lattice", "small-world", "random", "scale-free"}};

using Agent = std::uint32_t;
using Link = std::array<Agent, 2>;

/// An undirected simple graph on the agents 0, 1, …, each of which has a link.
struct LinkList {
    Agent agents = 0;
    std::vector<Link> links;

    bool operator==(const LinkList&) const = default;
};

/// Who meets whom. Without one, everyone meets everyone.
struct Network {
    NetworkKind kind = NetworkKind::None;
    double degree = 4;
    double rewire = 0.1;
    std::shared_ptr<const LinkList> edges; ///< Shared, since scenarios are copied with every edit.

    static Network of(LinkList list) {
        return {.kind = NetworkKind::Edges, .edges = std::make_shared<const LinkList>(std::move(list))};
    }

    bool isGenerated() const { return kind != NetworkKind::None && kind != NetworkKind::Edges; }

    bool operator==(const Network& other) const {
        return kind == other.kind && degree == other.degree && rewire == other.rewire &&
               (edges == other.edges || (edges && other.edges && *edges == *other.edges));
    }
};

} // namespace gainplane
