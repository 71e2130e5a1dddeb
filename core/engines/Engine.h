#pragma once

#include "core/engines/Simulation.h"

#include <functional>
#include <span>
#include <vector>

namespace gainplane {

/// Changes the numbers of a model and a start into those of one cell. Called from several threads, and it must set
/// every number that any cell changes.
using CellSetup = std::function<void(std::size_t cell, Model& model, Start& start)>;

inline constexpr long stepsToCycleInMaps = 10'000;

/// Runs that differ only in numbers, as one thread sees them.
struct Cells {
    Model model;
    Start start;
    const CellSetup& setUp;
    const Work& work;
    std::span<Measures> results;
    bool findsCycles = false;    ///< Whether to tell periodic runs from other unsettled ones.
    std::optional<Budget> exact; ///< See `Evaluation`.

    /// Makes `model` and `start` those of a cell.
    void select(std::size_t cell) { setUp(cell, model, start); }
};

/// A way to measure runs. It stores the results of the cells that it can measure, and returns the others: those
/// that its coverage leaves out, and those that prove too hard for it. Throws Cancelled.
using Engine = std::vector<std::size_t> (*)(Cells& cells, std::span<const std::size_t> wanted);

} // namespace gainplane
