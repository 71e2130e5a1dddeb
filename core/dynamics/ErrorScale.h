#pragma once

#include "core/simd/Scalar.h"

namespace gainplane::scalar {
#include "core/dynamics/ErrorScale-inl.h"
} // namespace gainplane::scalar
