#include "core/engines/LaneFormula.h"

namespace gainplane {

void LaneFormula::load(std::size_t lane, const Formula& formula) {
    if (nodes.empty()) {
        nodes = formula.nodes;
        results.resize(nodes.size());
    }

    for (std::size_t i = 0; i < nodes.size(); ++i)
        results[i][lane] = formula.nodes[i].number;
}

void LaneFormula::hold(std::size_t lane, std::span<const double> decisions) {
    auto decision = decisions.begin();
    for (std::size_t i = 0; decision != decisions.end(); ++i)
        if (nodes[i].decides())
            results[i][lane] = *decision++;
}

} // namespace gainplane
