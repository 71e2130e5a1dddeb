#pragma once

#include "core/ranges/WorstCase.h"
#include "core/tuning/Sweep.h"

namespace gainplane {

struct Tuning {
    struct Best {
        std::vector<double> values; ///< In the order of the axes.
        Measures measures;
        std::vector<Setting> onEdge; ///< The settings whose best value is an end of their range.
    };

    std::optional<Best> best; ///< Absent if nothing is feasible.
    std::string finding;
    std::string warning; ///< Where the best setting leaves no margin. Mostly empty.
    std::optional<Best>
        nearest; ///< If nothing is feasible, the setting that came nearest, if any reaches the target.

    bool isPresentBetter = false; ///< Whether the present setting, outside the searched ranges, beats the best.

    // These are only for a plan with cases.
    std::optional<WorstCases> worst; ///< Of the best setting, or else of the nearest.
    std::optional<Case> blamed;      ///< If nothing is feasible, the case that is most in the way.
    std::optional<Best> nominalBest; ///< The best for the nominal case alone, with its measures there.

    std::string message() const { return warning.empty() ? finding : finding + " " + warning; }
};

/// Minimises the goal's objective over the ranges of the plan's axes, among the settings that reach the target
/// within the limits. The axes' counts are not used, and a setting that has no effect keeps its value. Throws
/// Cancelled.
///
/// The whole range is scanned first. Every promising spot is then refined, including those that only come near to
/// being feasible, because tight limits leave slivers that fall between the cells of any scan. With ranges or
/// several starts, the measures are those of the worst case found.
Tuning tune(const SweepPlan& plan, const Goal& goal, const Work& work = {});

} // namespace gainplane
