#pragma once

#include "core/network/Simplifier.h"

namespace gainplane {

/// Each takes UTF-8 with line feeds, and throws InputError with the line and the cause.
RawNetwork readEdgeList(std::string_view text);
RawNetwork readMatrixMarket(std::string_view text);

} // namespace gainplane
