#pragma once

#include "core/simd/Scalar.h"

namespace gainplane::scalar {
#include "core/measures/StepRules-inl.h"
} // namespace gainplane::scalar
