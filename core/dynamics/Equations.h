#pragma once

#include "core/formula/RateParameters.h"
#include "core/simd/Scalar.h"
#include "core/support/Share.h"

namespace gainplane::scalar {
#include "core/dynamics/Equations-inl.h"
} // namespace gainplane::scalar
