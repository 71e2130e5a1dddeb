#include "core/network/Igraph.h"

#include "core/support/InputError.h"

namespace gainplane {
namespace {

std::mutex guard;
std::string firstError;

/// An error is reported again by each function that it passes through, with ever less to say.
void noteError(const char* reason, const char* /*file*/, int /*line*/, igraph_error_t /*code*/) {
    if (firstError.empty())
        firstError = reason;
    IGRAPH_FINALLY_FREE();
}

} // namespace

IgraphSession::IgraphSession(std::uint64_t seed) : m_lock(guard) {
    firstError.clear();
    igraph_set_attribute_table(&igraph_cattribute_table); // without it, weights would pass unseen
    igraph_set_error_handler(noteError);
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    igraph_rng_seed(igraph_rng_default(), seed + 1); // 0 would stand for a fixed seed of igraph's
}

IgraphSession::~IgraphSession() {
    if (m_hasGraph)
        igraph_destroy(&m_graph);
}

void IgraphSession::check(igraph_error_t status) {
    if (status != IGRAPH_SUCCESS)
        throw InputError(firstError.empty() ? igraph_strerror(status) : firstError);
}

void IgraphSession::made(igraph_error_t status) {
    check(status);
    m_hasGraph = true;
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
