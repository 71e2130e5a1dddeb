#pragma once

// The instruction sets for which Highway compiles a SIMD kernel. Include this before any of Highway's headers.
// SVE and RVV are left out because vectors whose size is known only at run time have no operators, and the Arm
// processors that have SVE also have NEON. Processors with SSSE3 and without SSE4 get the portable code.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV | HWY_SSSE3)
