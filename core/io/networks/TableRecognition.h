#pragma once

#include "core/io/networks/NetworkOptions.h"

namespace gainplane {

/// Finds how a table holds its network, as far as the options leave that open, and takes its header.
///
/// Any table with two columns can be read as an edge list, mostly of another network. So a layout is taken only if
/// the table rules the others out, and otherwise the result has a question. Throws InputError if it holds no links
/// at all, or lacks a column that the options name.
TableShape recogniseShape(TextTable& table, const NetworkOptions& options);

/// The heading of a column in quotes, or else its number from 1.
std::string nameOfColumn(const TextTable& table, std::size_t column);

} // namespace gainplane
