#pragma once

#include "core/simd/Scalar.h"

namespace gainplane::scalar {
#include "core/ode/StepControl-inl.h"
} // namespace gainplane::scalar
