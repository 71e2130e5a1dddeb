#pragma once

#include "core/io/networks/NetworkOptions.h"
#include "core/network/Simplifier.h"

namespace gainplane {

/// A node's name as it is compared. A whole number is the same however it is written: pandas writes 3 as 3.0.
std::string nodeNameIn(const std::string& cell);

/// Reads a table, whose header has been taken, in any layout. Throws InputError with the line and the cause.
RawNetwork readLinks(const TextTable& table, const TableShape& shape);

} // namespace gainplane
