#pragma once

#include "core/network/Simplifier.h"
#include "core/table/TextTable.h"

namespace gainplane {

/// Whether a table, with any header still among its rows, is an adjacency matrix.
struct MatrixFit {
    bool hasHeader = false;
    bool isCertain = false;
};

/// None if the table is not square, or is more likely a short edge list.
std::optional<MatrixFit> fitAsMatrix(const TextTable& table);

/// The entry in a cell of a matrix: a number, a truth value, or a mark. None for any other word.
std::optional<double> matrixEntryIn(const std::string& cell);

/// Each takes a table whose header has been taken, and throws InputError with the line and the cause.
RawNetwork readMatrix(const TextTable& table);
RawNetwork readTwoModeMatrix(const TextTable& table);

} // namespace gainplane
