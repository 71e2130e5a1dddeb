#pragma once

#include "core/formula/RateParameters.h"
#include "core/support/Scalar.h"
#include "core/support/Share.h"

namespace gainplane::scalar {
#include "core/dynamics/Equations-inl.h"
} // namespace gainplane::scalar
