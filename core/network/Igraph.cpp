#include "core/network/Igraph.h"

#include "core/support/InputError.h"

namespace gainplane {
namespace {

std::mutex igraphGuard;
const Work* workInSession = nullptr;

void cleanUpAfterError(const char* /*reason*/, const char* /*file*/, int /*line*/, igraph_error_t /*code*/) {
    IGRAPH_FINALLY_FREE();
}

/// A function that is interrupted returns at once, and leaves its memory to the handler.
bool cleanUpIfCancelled() {
    const bool isCancelled = workInSession->isCancelled && workInSession->isCancelled();
    if (isCancelled)
        IGRAPH_FINALLY_FREE();
    return isCancelled;
}

// Version 1.0 changed the type of the handler and the arguments of some functions. A seed gives the same graphs.
#if IGRAPH_VERSION_MAJOR >= 1

igraph_bool_t stopIfCancelled() {
    return cleanUpIfCancelled();
}

igraph_error_t erdosRenyi(igraph_t* graph, igraph_integer_t nodes, igraph_integer_t links) {
    return igraph_erdos_renyi_game_gnm(graph, nodes, links, IGRAPH_UNDIRECTED, IGRAPH_SIMPLE_SW,
                                       IGRAPH_EDGE_UNLABELED);
}

igraph_error_t wattsStrogatz(igraph_t* graph, igraph_integer_t nodes, igraph_integer_t reach, double rewire) {
    return igraph_watts_strogatz_game(graph, 1, nodes, reach, rewire, IGRAPH_SIMPLE_SW);
}

igraph_vector_int_t viewOf(const std::vector<igraph_integer_t>& values) {
    return igraph_vector_int_view(values.data(), std::ssize(values));
}

#else

igraph_error_t stopIfCancelled(void* /*data*/) {
    return cleanUpIfCancelled() ? IGRAPH_INTERRUPTED : IGRAPH_SUCCESS;
}

igraph_error_t erdosRenyi(igraph_t* graph, igraph_integer_t nodes, igraph_integer_t links) {
    return igraph_erdos_renyi_game_gnm(graph, nodes, links, false, false);
}

igraph_error_t wattsStrogatz(igraph_t* graph, igraph_integer_t nodes, igraph_integer_t reach, double rewire) {
    return igraph_watts_strogatz_game(graph, 1, nodes, reach, rewire, false, false);
}

igraph_vector_int_t viewOf(const std::vector<igraph_integer_t>& values) {
    igraph_vector_int_t view;
    igraph_vector_int_view(&view, values.data(), std::ssize(values));
    return view;
}

#endif

} // namespace

IgraphSession::IgraphSession(const Work& work, std::uint64_t seed)
    : m_lock(lockUnlessCancelled(igraphGuard, work)) {
    workInSession = &work;
    igraph_set_error_handler(cleanUpAfterError);
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    igraph_set_interruption_handler(stopIfCancelled);
    igraph_rng_seed(igraph_rng_default(), seed + 1); // 0 would stand for a fixed seed of igraph's
}

IgraphSession::~IgraphSession() {
    if (m_hasGraph)
        igraph_destroy(&m_graph);
}

void IgraphSession::check(igraph_error_t status) {
    if (status == IGRAPH_INTERRUPTED)
        throw Cancelled();
    if (status == IGRAPH_ENOMEM)
        throw InputError("there is not enough memory for this network");
    if (status != IGRAPH_SUCCESS)
        throw InputError("no network of this kind has this size and degree");
}

void IgraphSession::made(igraph_error_t status) {
    check(status);
    m_hasGraph = true;
}

void IgraphSession::makeFromLinks(Agent agents, const std::vector<Link>& links) {
    std::vector<igraph_integer_t> ends;
    for (const Link& link : links)
        ends.insert(ends.end(), link.begin(), link.end());

    const igraph_vector_int_t view = viewOf(ends);
    made(igraph_create(&m_graph, &view, agents, false));
}

void IgraphSession::makeErdosRenyi(Agent agents, igraph_integer_t links) {
    made(erdosRenyi(&m_graph, agents, links));
}

void IgraphSession::makeBarabasiAlbert(Agent agents, Agent linksOfNewcomer) {
    made(igraph_barabasi_game(&m_graph, agents, 1, linksOfNewcomer, nullptr, true, 1e-9, false,
                              IGRAPH_BARABASI_PSUMTREE, nullptr));
}

void IgraphSession::makeWattsStrogatz(Agent agents, Agent reach, double rewire) {
    made(wattsStrogatz(&m_graph, agents, reach, rewire));
}

std::vector<Link> IgraphSession::links() const {
    std::vector<Link> links(static_cast<std::size_t>(igraph_ecount(&m_graph)));
    for (igraph_integer_t index = 0; Link & link : links) {
        link = {static_cast<Agent>(IGRAPH_FROM(&m_graph, index)), static_cast<Agent>(IGRAPH_TO(&m_graph, index))};
        ++index;
    }
    return links;
}

} // namespace gainplane
