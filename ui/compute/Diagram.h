#pragma once

#include "core/analysis/Bifurcation.h"
#include "core/model/Scenario.h"
#include "core/tuning/LongRun.h"

#include <memory>

namespace gainplane {

struct DiagramRequest {
    Model model; ///< With the setting of the axis at its low end, since its present value makes no difference.
    std::vector<Start> starts;
    SweepAxis axis;

    static DiagramRequest of(const Scenario& scenario);
    bool operator==(const DiagramRequest&) const = default;
};

/// A bifurcation diagram.
struct Diagram {
    DiagramRequest request;
    EquilibriumDiagram equilibria;
    std::vector<LongRun> longRuns; ///< Coarser than requested at first.
};

using DiagramPtr = std::shared_ptr<const Diagram>;

/// Shows the equilibria, then the long runs from coarse to fine, and returns the last. Throws Cancelled.
DiagramPtr computeDiagram(
    const DiagramRequest& request, const Work& work = {},
    const std::function<void(const DiagramPtr&)>& show = [](const DiagramPtr&) {});

} // namespace gainplane
