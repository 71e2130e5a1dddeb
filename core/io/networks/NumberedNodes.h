#pragma once

#include "core/model/Network.h"
#include "core/table/TextLine.h"

namespace gainplane {

// For the formats that number their nodes from 1, and announce how many there are.

/// The whole number in a column of a line. Throws InputError with the line.
Agent countIn(const TextLine& line, const Row& cells, std::size_t column);

/// The same for a node's number, which must lie between 1 and `nodes`.
Agent nodeIn(const TextLine& line, const Row& cells, std::size_t column, Agent nodes);

} // namespace gainplane
