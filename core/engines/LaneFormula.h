#pragma once

#include "core/engines/LaneValues.h"
#include "core/formula/Formula.h"

namespace gainplane {

/// A typed φ in the lanes. All of them run the same operations, each with its own constants and decisions.
struct LaneFormula {
    std::vector<Formula::Node> nodes; ///< Empty while φ is a family.
    std::vector<LaneValues> results;  ///< Of each node. The kernel computes those that vary and do not decide.

    /// Takes the constants of a bound formula.
    void load(std::size_t lane, const Formula& formula) {
        if (nodes.empty()) {
            nodes = formula.nodes;
            results.resize(nodes.size());
        }

        for (std::size_t i = 0; i < nodes.size(); ++i)
            results[i][lane] = formula.nodes[i].number;
    }

    /// Takes the decisions of one piece.
    void hold(std::size_t lane, std::span<const double> decisions) {
        auto decision = decisions.begin();
        for (std::size_t i = 0; decision != decisions.end(); ++i)
            if (nodes[i].decides())
                results[i][lane] = *decision++;
    }
};

} // namespace gainplane
