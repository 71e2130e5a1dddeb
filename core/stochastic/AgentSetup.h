#pragma once

#include "core/dynamics/VectorField.h"
#include "core/network/Graph.h"

namespace gainplane {

/// What all the runs of a model with agents share.
struct AgentSetup {
    /// Throws Cancelled.
    AgentSetup(const Model& given, const Work& work);

    Model model;
    VectorField field;
    Agent agents;
    std::shared_ptr<const Graph> graph; ///< Null if everyone meets everyone.
    std::vector<Shock> shocks;          ///< In order.
    std::vector<double> rates;          ///< ψ, by the number who play action 1.
    Range band;                         ///< In that number.
    Agent firstAboveSwitch = 0;         ///< The least such number at which the matrix is that above the switch.
    std::array<Weights, 2> weights;     ///< Below and above.

    Share shareOf(Agent count) const { return Share::of(static_cast<double>(count) / agents); }
};

} // namespace gainplane
