#pragma once

#include "ui/compute/AxisScale.h"

namespace gainplane {

struct Tick {
    double position = 0;
    std::string label;
};

/// Round values along an axis, about `wanted` of them or fewer.
std::vector<Tick> ticksOf(const AxisScale& axis, double wanted);

} // namespace gainplane
