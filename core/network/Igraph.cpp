#include "core/network/Igraph.h"

#include "core/support/InputError.h"

namespace gainplane {
namespace {

std::mutex igraphGuard;
const Work* workInSession = nullptr;

void cleanUpAfterError(const char* /*reason*/, const char* /*file*/, int /*line*/, igraph_error_t /*code*/) {
    IGRAPH_FINALLY_FREE();
}

igraph_error_t stopIfCancelled(void* /*data*/) {
    if (!workInSession->isCancelled || !workInSession->isCancelled())
        return IGRAPH_SUCCESS;

    IGRAPH_FINALLY_FREE();
    return IGRAPH_INTERRUPTED;
}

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

std::vector<Link> IgraphSession::links() const {
    std::vector<Link> links(static_cast<std::size_t>(igraph_ecount(&m_graph)));
    for (igraph_integer_t index = 0; Link & link : links) {
        link = {static_cast<Agent>(IGRAPH_FROM(&m_graph, index)), static_cast<Agent>(IGRAPH_TO(&m_graph, index))};
        ++index;
    }
    return links;
}

} // namespace gainplane
