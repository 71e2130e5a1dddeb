#include "core/network/Layout.h"

#include "core/network/Generators.h"
#include "core/network/Igraph.h"

#include <cmath>
#include <numbers>

namespace gainplane {
namespace {

/// Shows the top left corner of a grid of this width. With a width of 0 it shows the first agents as a square.
Layout gridOf(Agent agents, Agent width) {
    const auto side = static_cast<Agent>(std::ceil(std::sqrt(std::min(agents, mostAgentsShown))));
    const Agent columns = width == 0 ? side : std::min(width, side);
    const Agent stride = width == 0 ? side : width;
    Layout layout{.agents = agents};

    for (Agent index = 0; index < mostAgentsShown; ++index) {
        const Agent row = index / columns;
        if (const Agent agent = row * stride + index % columns; agent < agents)
            layout.places.push_back({agent, static_cast<double>(index % columns), -static_cast<double>(row)});
    }
    return layout;
}

/// Picks the agents to show by a breadth-first search, so that they are connected where that is possible.
std::vector<Layout::Place> nearFirstAgent(const Graph& graph) {
    const Agent count = std::min(graph.agents(), mostAgentsShown);
    std::vector<Layout::Place> places;
    std::vector<bool> isTaken(graph.agents());
    const auto take = [&](Agent agent) {
        if (!isTaken[agent] && places.size() < count)
            places.push_back({agent});
        isTaken[agent] = true;
    };

    std::size_t next = 0;
    for (Agent root = 0; places.size() < count; ++root)
        for (take(root); next < places.size() && places.size() < count; ++next)
            std::ranges::for_each(graph.neighboursOf(places[next].agent), take);

    std::ranges::sort(places, {}, &Layout::Place::agent);
    return places;
}

void placeByForces(Layout& layout, const Work& work) {
    const auto count = static_cast<Agent>(layout.places.size());
    IgraphSession igraph(work);
    igraph.makeFromLinks(count, layout.links);

    igraph_matrix_t places;
    IgraphSession::check(igraph_matrix_init(&places, count, 2));
    const std::unique_ptr<igraph_matrix_t, decltype(&igraph_matrix_destroy)> owner(&places, igraph_matrix_destroy);
    IgraphSession::check(igraph_layout_fruchterman_reingold(igraph.graph(), &places, false, count > 500 ? 100 : 500,
                                                            std::sqrt(count), IGRAPH_LAYOUT_NOGRID, nullptr,
                                                            nullptr, nullptr, nullptr, nullptr));

    for (igraph_integer_t index = 0; Layout::Place & place : layout.places) {
        place = {place.agent, MATRIX(places, index, 0), MATRIX(places, index, 1)};
        ++index;
    }
}

/// A ring of many agents is wound into a band, so that they do not hide each other.
void placeOnCircle(Layout& layout) {
    const std::size_t count = layout.places.size();
    const auto depth = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(count) / 60)));

    for (std::size_t index = 0; index < count; ++index) {
        const double angle = 2 * std::numbers::pi * static_cast<double>(index) / static_cast<double>(count);
        const double radius = 1 - 0.07 * static_cast<double>(index % depth);
        layout.places[index].x = radius * std::sin(angle);
        layout.places[index].y = radius * std::cos(angle);
    }
}

void addLinks(Layout& layout, const Graph& graph) {
    constexpr std::size_t mostLinksShown = 10'000;
    for (Agent index = 0; index < layout.places.size(); ++index) {
        for (const Agent neighbour : graph.neighboursOf(layout.places[index].agent)) {
            const auto other = std::ranges::lower_bound(layout.places, neighbour, {}, &Layout::Place::agent);
            const auto otherIndex = static_cast<Agent>(other - layout.places.begin());
            if (other != layout.places.end() && other->agent == neighbour && otherIndex > index)
                layout.links.push_back({index, otherIndex});
        }
    }

    const std::size_t all = layout.links.size();
    const std::size_t stride = all / mostLinksShown + 1;
    std::erase_if(layout.links,
                  [stride, seen = std::size_t{0}](const Link&) mutable { return seen++ % stride != 0; });
    layout.linksLeftOut = all - layout.links.size();
}

Layout layOut(const Graph& graph, NetworkKind kind, const Work& work) {
    Layout layout = kind == NetworkKind::Lattice
                        ? gridOf(graph.agents(), latticeWidth(graph.agents()))
                        : Layout{.places = nearFirstAgent(graph), .agents = graph.agents()};
    addLinks(layout, graph);

    if (kind == NetworkKind::Ring || kind == NetworkKind::SmallWorld)
        placeOnCircle(layout);
    else if (kind != NetworkKind::Lattice)
        placeByForces(layout, work);
    return layout;
}

} // namespace

std::shared_ptr<const Layout> Layout::of(const Model& model, const Work& work) {
    // The last layout is kept, since the Fruchterman–Reingold method takes up to a second.
    static std::mutex guard;
    static std::pair<std::shared_ptr<const Graph>, std::shared_ptr<const Layout>> last;

    const auto graph = Graph::of(model, work);
    if (!graph)
        return std::make_shared<const Layout>(gridOf(model.population.agents(), 0));

    const auto lock = lockUnlessCancelled(guard, work);
    if (last.first != graph)
        last = {graph, std::make_shared<const Layout>(layOut(*graph, model.population.network.kind, work))};
    return last.second;
}

} // namespace gainplane
