#pragma once

#include "core/engines/Engine.h"

namespace gainplane {

/// Any matrix, φ and delay, under any protocol whose response is continuous.
extern const Coverage laneCoverage;

/// The engine that steps many runs side by side in vector instructions. It leaves stiff and runaway cells.
std::vector<std::size_t> runInLanes(Cells& cells, std::span<const std::size_t> wanted);

/// The vector instructions that this processor gets, such as "AVX2".
std::string vectorInstructionSet();

} // namespace gainplane
