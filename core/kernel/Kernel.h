#pragma once

// The kernel for doubles, with all the headers that it needs under any number type.

#include "core/kernel/Protocol.h"
#include "core/kernel/RateParameters.h"
#include "core/simd/Scalar.h"

#include <array>

namespace gainplane::scalar {
#include "core/kernel/Kernel-inl.h"
} // namespace gainplane::scalar
