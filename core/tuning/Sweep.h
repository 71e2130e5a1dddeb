#pragma once

#include "core/model/Measure.h"
#include "core/model/SweepSettings.h"
#include "core/support/Work.h"

namespace gainplane {

/// One start under a grid of settings. Cells are numbered with the last axis running fastest.
struct SweepPlan {
    Model model;
    Start start;
    std::vector<SweepAxis> axes;

    /// The swept values of a cell, in the order of the axes.
    std::vector<double> valuesOf(std::size_t cell) const;

    /// This plan with the swept settings set to `values`.
    SweepPlan at(const std::vector<double>& values) const;

    /// The model of the last cell. Axes rise, so whatever is switched on in some cell is on there.
    Model lastModel() const;

    /// A sentence for each thing that the sweep ignores: a swept setting that has no effect, and the starts after
    /// the first, of so many.
    std::vector<std::string> caveats(std::size_t starts) const;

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
