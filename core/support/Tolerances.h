#pragma once

#include <cmath>

namespace gainplane {

// How far two numbers may differ and still count as equal, relative to their size. A double has a relative rounding
// error of 1.1e-16, and these allow for ever longer computations. A tolerance that belongs to one method stands
// with that method.

inline constexpr double lastBitsRounding = 4e-16; ///< Of one or two operations.
inline constexpr double termRounding = 1e-15;     ///< Of one term of an equation.
inline constexpr double formulaRounding = 1e-14;  ///< Of a formula, or of a number's way through exp and ln.
inline constexpr double derivedRounding = 1e-13;  ///< Of a formula whose inputs come from other formulas.
inline constexpr double sumRounding = 1e-12;      ///< Of a long sum, or of a root that a search has found.

/// The rounding of a log-odds or a ln g. An error in those is a relative one in x or g, so it has a floor.
inline double roundingOfLogarithm(double value) {
    return formulaRounding * (1 + std::abs(value));
}

// The local error that the integrator allows in a step.

inline constexpr double commandTolerance = 1e-10; ///< For what commands print and exports write.
inline constexpr double hardCellTolerance = 1e-9; ///< For the cells of a sweep that the lanes leave.
/// For the window, the lanes and random runs. It is ample for four digits, and 2.5 times as fast as the first.
inline constexpr double screenTolerance = 1e-8;

} // namespace gainplane
