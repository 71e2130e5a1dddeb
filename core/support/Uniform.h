#pragma once

#include <random>

namespace gainplane {

/// Takes the place of std::uniform_real_distribution, whose numbers differ from one standard library to the next.
inline double drawUniform(double low, double high, std::mt19937_64& engine) {
    return low + (high - low) * (static_cast<double>(engine()) * 0x1p-64);
}

} // namespace gainplane
