#pragma once

#include "core/io/networks/NetworkOptions.h"

namespace gainplane {

/// Takes the titles and the header off a list of links, as the options say or as its first rows show. Returns a
/// question if the first row could be either a header or a link.
std::optional<TableQuestion> takeLinkHeader(TextTable& table, const TableOptions& options);

} // namespace gainplane
