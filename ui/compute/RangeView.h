#pragma once

#include "core/model/Scenario.h"
#include "core/ranges/PlanComparison.h"
#include "core/ranges/WorstCase.h"
#include "ui/compute/Extent.h"

namespace gainplane {

/// What the search of the ranges and the plans depend on.
struct RangeRequest {
    Model model;
    std::vector<Start> starts;
    Ranges ranges;
    bool wantsPlans = false;
    bool sweepsAllStarts = false;

    /// None if the scenario has no start, or asks for none of this.
    static std::optional<RangeRequest> of(const Scenario& scenario);

    bool operator==(const RangeRequest&) const = default;
};

/// The cases of the ranges and the cheapest plans, made ready to draw.
struct RangeView {
    /// A case that is the worst in some measures, or that misses the target.
    struct WorstRun {
        WorstCases::Found found;
        std::vector<Measure> measures;
        Path path;
    };

    /// The least and greatest state of the cases at one time.
    struct Slice {
        double time = 0;
        Envelope envelope;
    };

    struct PlanRun {
        PlanComparison comparison;
        std::vector<PlanPoint> points;

        // In a case where the plan fails, if one is known.
        std::vector<PlanPoint> failing;
        Path feedback;
    };

    RangeRequest request;
    Box box;
    std::vector<Path> samples; ///< Of some corners of the ranges.
    std::vector<Slice> envelope;
    std::vector<WorstRun> worstRuns; ///< One that misses comes first.
    bool isOfCorners = false;
    std::optional<Measures> sweptWorst; ///< What a cell of the maps would give for the present setting.
    std::vector<PlanRun> plans;         ///< Of the first few starts.
    Extent extent;

    /// An older view is still drawn until the next is made, but its cases must not be adopted.
    bool isOf(const Scenario& scenario) const { return RangeRequest::of(scenario) == request; }
};

using RangeViewPtr = std::shared_ptr<const RangeView>;

/// Throws Cancelled.
RangeViewPtr viewRanges(const RangeRequest& request, const Work& work = {});

} // namespace gainplane
