#pragma once

#include "core/dynamics/Measures.h"
#include "core/model/Model.h"
#include "core/support/Work.h"

#include <span>

namespace gainplane {

/// Changes the numbers of a model and a start into those of one cell. Called from several threads, and it must set
/// every number that any cell changes.
using CellSetup = std::function<void(std::size_t cell, Model& model, Start& start)>;

/// Measures many runs that differ only in numbers, on every core and in vector instructions. Each result depends on
/// its own cell alone, so not on the thread count. Throws Cancelled.
std::vector<Measures> runBatch(const Model& model, const Start& start, std::size_t cells, const CellSetup& setUp,
                               const Work& work = {});

/// The vector instructions that this processor gets, such as "AVX2".
std::string vectorInstructionSet();

} // namespace gainplane
