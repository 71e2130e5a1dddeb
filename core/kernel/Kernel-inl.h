// The model, stated once. Single runs, SIMD lanes, agents and exported scripts all evaluate these functions.
// Generic in its number type: see core/simd/Scalar.h.

#include "core/kernel/Adaptation-inl.h"
#include "core/kernel/Payoffs-inl.h"
#include "core/kernel/Switching-inl.h"
