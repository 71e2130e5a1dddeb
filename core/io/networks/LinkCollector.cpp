#include "core/io/networks/LinkCollector.h"

#include "core/table/TextDecoding.h"

namespace gainplane {

Agent LinkCollector::nodeNamed(std::string name) {
    return m_nodes.try_emplace(composed(std::move(name)), static_cast<Agent>(m_nodes.size())).first->second;
}

bool LinkCollector::knows(const std::string& name) const {
    return m_nodes.contains(composed(name));
}

void LinkCollector::add(const Link& link, std::optional<double> weight) {
    m_raw.links.push_back(link);
    m_raw.weights += weight ? 1 : 0;
    m_weightsDiffer = m_weightsDiffer || weight.value_or(1) != 1;
}

RawNetwork LinkCollector::finish(bool isDirected, std::size_t nodes) {
    m_raw.nodes = std::max(nodes, m_nodes.size());
    m_raw.isDirected = isDirected;

    // Weights that are all 1 carry no information, so they are not reported as dropped.
    if (!m_weightsDiffer)
        m_raw.weights = 0;
    return std::move(m_raw);
}

} // namespace gainplane
