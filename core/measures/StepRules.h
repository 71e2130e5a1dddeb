#pragma once

#include "core/support/Scalar.h"

namespace gainplane::scalar {
#include "core/measures/StepRules-inl.h"
} // namespace gainplane::scalar
