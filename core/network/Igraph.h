#pragma once

#include "core/model/Network.h"
#include "core/support/Work.h"

#include <igraph.h>
#include <mutex>

namespace gainplane {

/// The use of igraph for as long as this lives. The library is not thread-safe, has one random generator, and
/// aborts on an error unless told otherwise; so this takes a lock, seeds the generator and catches errors. The
/// library's functions stop when the work is cancelled.
class IgraphSession {
public:
    /// Waits for its turn. The work must outlive it. Throws Cancelled.
    explicit IgraphSession(const Work& work, std::uint64_t seed = 0);
    ~IgraphSession();

    IgraphSession(const IgraphSession&) = delete;
    IgraphSession& operator=(const IgraphSession&) = delete;

    // One of these makes the session's graph, which is undirected and simple. They throw as `check` does.
    void makeFromLinks(Agent agents, const std::vector<Link>& links);
    void makeErdosRenyi(Agent agents, igraph_integer_t links);
    void makeBarabasiAlbert(Agent agents, Agent linksOfNewcomer);
    void makeWattsStrogatz(Agent agents, Agent reach, double rewire);

    const igraph_t* graph() const { return &m_graph; }
    std::vector<Link> links() const;

    /// Throws Cancelled if the function was stopped, and InputError if it failed.
    static void check(igraph_error_t status);

private:
    void made(igraph_error_t status);

    std::unique_lock<std::mutex> m_lock;
    igraph_t m_graph{};
    bool m_hasGraph = false;
};

} // namespace gainplane
