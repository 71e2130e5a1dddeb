#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

namespace gainplane {

/// One bit for each of the runs that go side by side in SIMD lanes.
using LaneSet = std::uint64_t;

constexpr LaneSet laneBit(std::size_t lane) {
    return LaneSet{1} << lane;
}

template <class Action>
void forEachLane(LaneSet lanes, const Action& action) {
    for (; lanes != 0; lanes &= lanes - 1)
        action(static_cast<std::size_t>(std::countr_zero(lanes)));
}

} // namespace gainplane
