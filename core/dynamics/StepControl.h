#pragma once

#include "core/support/Scalar.h"

namespace gainplane::scalar {
#include "core/dynamics/StepControl-inl.h"
} // namespace gainplane::scalar
