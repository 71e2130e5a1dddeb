#pragma once

#include <array>
#include <cstddef>

namespace gainplane {

/// Several vectors' worth, so that the processor has independent work to overlap.
inline constexpr std::size_t laneCount = 32;

/// One number for each lane, aligned for the widest vectors.
struct alignas(64) LaneValues : std::array<double, laneCount> {};

} // namespace gainplane
