#pragma once

#include "core/simd/Scalar.h"

namespace gainplane::scalar {
#include "core/dynamics/StepControl-inl.h"
} // namespace gainplane::scalar
