#pragma once

#include "core/engines/Engine.h"
#include "core/model/Measure.h"
#include "core/model/Model.h"
#include "core/support/Work.h"

#include <span>

namespace gainplane {

/// Measures many runs that differ only in numbers, on every core, each by the first engine that can. A result
/// depends on its own cell alone, so not on the thread count. Throws Cancelled.
std::vector<Measures> runBatch(const Model& model, const Start& start, std::size_t count, const CellSetup& setUp,
                               const Work& work = {}, bool findsCycles = false);

/// The vector instructions that this processor gets, such as "AVX2".
std::string vectorInstructionSet();

} // namespace gainplane
