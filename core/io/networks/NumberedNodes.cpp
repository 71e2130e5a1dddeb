#include "core/io/networks/NumberedNodes.h"

#include <cmath>
#include <limits>

namespace gainplane {

Agent countIn(const TextLine& line, const Row& cells, std::size_t column) {
    const double value = column < cells.size() ? numberIn(cells[column]).value_or(-1) : -1;
    if (value < 0 || value != std::floor(value))
        line.refuse(concat(inQuotes(line.text), " must have a whole number in column ", column + 1));
    if (value > std::numeric_limits<std::int32_t>::max())
        line.refuse(
            concat(inQuotes(cells[column]), " is too large; a network has at most ", mostNetworkAgents, " agents"));
    return static_cast<Agent>(value);
}

Agent nodeIn(const TextLine& line, const Row& cells, std::size_t column, Agent nodes) {
    const Agent node = countIn(line, cells, column);
    if (node < 1 || node > nodes)
        line.refuse(concat("there is no node ", node, "; the nodes run from 1 to ", nodes));
    return node;
}

} // namespace gainplane
