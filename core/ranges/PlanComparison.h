#pragma once

#include "core/ranges/Plan.h"

namespace gainplane {

/// What a plan may do. Each is by default what the adaptive run does.
struct PlanLimits {
    std::optional<double> peak;
    std::optional<double> by;
};

/// The cheapest plan from one start, beside the adaptive run.
struct PlanComparison {
    /// A case in which the plan ends outside the band.
    struct Failure {
        Case at;
        std::string text; ///< Names the case, as in "a = 1.03".
        double share = 0; ///< Where the plan ends.
        bool feedbackReaches = false;
    };

    Start start;
    Measures adaptive;
    PlanLimits limits; ///< Those in force. `by` is absent if the adaptive run never settles.
    std::optional<Schedule> schedule;
    std::optional<double> effort;
    std::string whyNone;             ///< Empty if there is a schedule.
    std::string whyUntried;          ///< Empty unless the ranges hold cases in which it cannot be replayed.
    std::optional<Failure> inRanges; ///< Among the cases of the ranges.
    std::optional<Failure> nearby;   ///< The least change of one payoff that defeats the plan and not feedback.

    const std::optional<Failure>& failure() const { return inRanges ? inRanges : nearby; }

    /// What feedback costs beside the plan, and where the plan fails. Or else why there is none.
    std::string message() const;
};

/// Throws Cancelled.
PlanComparison compareWithPlan(const Model& model, const Start& start, const Ranges& ranges,
                               const PlanLimits& limits = {}, const Work& work = {});

} // namespace gainplane
