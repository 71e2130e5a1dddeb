#pragma once

#include "core/engines/Engine.h"

namespace gainplane {

/// Values for some settings, one row for each variant of a model and its start. It serves as a `CellSetup`.
struct Variants {
    std::vector<Setting> settings;
    std::vector<std::vector<double>> rows;

    void operator()(std::size_t row, Model& model, Start& start) const;
    bool operator==(const Variants&) const = default;
};

/// Runs that differ only in numbers: so many cells, each under every case.
struct Evaluation {
    Model model;
    Start start;
    std::size_t cellCount = 1;
    CellSetup setUp; ///< Null to take the model and the start as they are.

    /// With rows, a cell's measures are the worst of its runs under each. They are applied after `setUp`.
    Variants cases;

    /// If set, each deterministic run is made on its own with this budget, so that `simulate` confirms its figures.
    std::optional<Budget> exact;

    bool findsCycles = false; ///< Whether to tell periodic runs from other unsettled ones.
};

/// The one way in which sweeps, basins and searches get their measures. It uses every core, and gives each run to
/// the first engine that covers it. A result depends on its own cell alone, so not on the thread count. Throws
/// Cancelled.
std::vector<Measures> evaluate(const Evaluation& evaluation, const Work& work = {});

/// The highest of each measure, with the end and the outcome of the first run that misses the target. So it has
/// reached the target only if all have. There must be at least one run.
Measures worstOf(std::span<const Measures> runs);

} // namespace gainplane
