#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

namespace gainplane {

/// Calls `action` with the index of each bit that is set, from the lowest on.
template <class Action>
void forEachBit(std::uint64_t bits, const Action& action) {
    for (; bits != 0; bits &= bits - 1)
        action(static_cast<std::size_t>(std::countr_zero(bits)));
}

} // namespace gainplane
