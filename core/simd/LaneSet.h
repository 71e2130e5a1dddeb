#pragma once

#include "core/support/Bits.h"

namespace gainplane {

/// One bit for each of the runs that go side by side in SIMD lanes.
using LaneSet = std::uint64_t;

constexpr LaneSet laneBit(std::size_t lane) {
    return LaneSet{1} << lane;
}

} // namespace gainplane
