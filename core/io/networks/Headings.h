#pragma once

#include "core/table/TextLine.h"

#include <array>

namespace gainplane {

// What the words in a header say about a table of links.

using ColumnPair = std::array<std::size_t, 2>;

/// The columns that it calls the ends of a link, as `source` and `target` do.
std::optional<ColumnPair> namedEnds(const Row& header);

/// The only two columns that it names alike but for a count, as `person1` and `person2`.
std::optional<ColumnPair> twinColumns(const Row& header);

/// Whether a heading is that of one end, such as `target`.
bool namesAnEnd(const std::string& heading);

/// Whether it is that of a link's strength, such as `weight`.
bool namesAWeight(const std::string& heading);

/// Whether it is that of anything that is no node: a weight, a time, a kind.
bool namesAnAttribute(const std::string& heading);

/// Whether it is that of the things that people belong to or choose in a two-mode network, such as `item`.
bool namesASecondKind(const std::string& heading);

} // namespace gainplane
