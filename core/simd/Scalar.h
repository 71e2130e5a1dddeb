#pragma once

#include <algorithm>
#include <cmath>

/// Files named *-inl.h are generic in their number type. They are written in terms of `Real`, `Mask` and the
/// functions below, and are included once into a namespace for each type: here for doubles, beside Vector-inl.h for
/// the SIMD vectors of every instruction set, and by core/script for expressions that print themselves.
///
/// This is Highway's idiom. C++ templates would not do, because a function that uses an instruction set must be
/// declared where that set is switched on.
namespace gainplane::scalar {

using Real = double;
using Mask = bool;

using std::abs;
using std::atan;
using std::exp;
using std::log;
using std::max;
using std::min;
using std::pow;

inline Real choose(Mask condition, Real ifTrue, Real ifFalse) {
    return condition ? ifTrue : ifFalse;
}

} // namespace gainplane::scalar
