#pragma once

#include "core/dynamics/GainRate.h"

#include <optional>
#include <span>

namespace gainplane {

struct RateSample {
    double x = 0;
    double value = 0;
};

/// A share at which a formula grows without bound although all its samples are finite. The samples ascend.
/// `scale` is their largest size, and `noise` the most that rounding comes to.
std::optional<double> findPole(const GainRate& rate, std::span<const RateSample> samples, double scale,
                               double noise);

} // namespace gainplane
