#pragma once

#include "core/model/Measure.h"
#include "core/model/Scenario.h"
#include "core/model/SweepSettings.h"
#include "core/ranges/Box.h"
#include "core/support/Work.h"

namespace gainplane {

/// A grid of settings, for one start or for the worst of several cases. Cells are numbered with the last axis
/// running fastest.
struct SweepPlan {
    Model model;
    Start start;
    std::vector<SweepAxis> axes;
    Ranges ranges;
    std::vector<Start> otherStarts; ///< Empty if only `start` counts.
    std::vector<Case> chosenCases;  ///< If there are any, they take the place of the corners.

    /// For these axes, with the ranges and the starts that the scenario asks for. It may have no start yet.
    static SweepPlan of(const Scenario& scenario, std::vector<SweepAxis> axes);

    bool hasCases() const { return !ranges.empty() || !otherStarts.empty(); }
    Box box() const;

    /// Those that each cell is the worst of: the chosen ones, or else the corners and the nominal case.
    Variants cases() const;

    /// As in "worst effort", for what a cell gives as this cost.
    std::string titleOf(Measure measure) const;

    /// Empty unless a setting is both ranged and swept.
    std::string clashWithRanges() const;

    /// The swept values of a cell, in the order of the axes.
    std::vector<double> valuesOf(std::size_t cell) const;

    std::size_t cellNearest(const std::vector<double>& values) const;

    /// This plan with the swept settings set to `values`.
    SweepPlan at(const std::vector<double>& values) const;

    /// The model of the last cell, at the high ends of the ranges. Axes rise, so whatever is switched on in some
    /// cell is on there.
    Model lastModel() const;

    /// A sentence for each thing that the sweep ignores: a swept setting that has no effect, the starts after
    /// the first, of so many, and the inside of the ranges unless that is `searched`.
    std::vector<std::string> caveats(std::size_t starts, bool searched = false) const;

    /// Those that some cell has, in the order of the columns.
    std::vector<Measure> measures() const;

    /// Throws InputError if settings of some cell are in conflict.
    void requireNoConflict() const;

    /// Ignores the present values of the swept settings, which no cell uses.
    bool hasSameCells(const SweepPlan& other) const;
};

struct Sweep {
    SweepPlan plan;
    std::vector<Measures> cells;
};

/// Throws Cancelled.
Sweep runSweep(const SweepPlan& plan, const Work& work = {});

/// Only `count` cells from `first` on, so that a large sweep can be written out as it goes.
std::vector<Measures> sweepCells(const SweepPlan& plan, std::size_t first, std::size_t count,
                                 const Work& work = {});

/// The cells that reach the target and that no other beats in both measures, by the first measure.
std::vector<std::size_t> paretoFront(const std::vector<Measures>& cells, Measure first, Measure second,
                                     const Work& work = {});

} // namespace gainplane
