#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

/// The rules that one run and the vector lanes share are written once, in files named *-inl.h, in terms of the
/// names below. Each is included here for doubles, and by the lanes' kernel for every instruction set, where
/// core/simd/Vector-inl.h gives the same names their meaning. They cannot be templates: a function that uses
/// an instruction set must be declared where that set is switched on.
namespace gainplane::scalar {

using Real = double;
using Mask = bool;

using std::abs;
using std::atan;
using std::exp;
using std::max;
using std::min;
using std::pow;

inline Real choose(Mask condition, Real ifTrue, Real ifFalse) {
    return condition ? ifTrue : ifFalse;
}

} // namespace gainplane::scalar
