#pragma once

#include "core/tuning/LocalSearch.h"

namespace gainplane {

// What the tuner tells its user about the place that its search has found.

/// A value for each axis of a search.
using AxisValues = std::vector<double>;

/// Settings are recommended with this many significant digits, unless that would cost too much.
inline constexpr int usualDigits = 4;

/// Saving effort or gain by going slowly ends wherever the horizon happens to be. Empty if it settles well before.
std::string describeLateSettling(const Search& search, const Tuning::Best& best);

/// A value of an axis, with the digits that advice usually has.
double printedValue(const SweepAxis& axis, double value);

/// The values at a place, rounded as they are printed. Measuring those checks the very setting that a user gets.
std::vector<double> printedValuesAt(const Search& search, const std::vector<double>& place);

/// As in "p = 10, q = 0.3324".
std::string describeSetting(const SweepPlan& plan, const std::vector<double>& values);

/// The answer for a feasible candidate of a deterministic model. Its values are rounded to the side on which they
/// keep the limits, and its measures are those of the rounded values, so that it works as it is printed. The
/// message says where it leaves no margin. Throws Cancelled.
Tuning recommend(const Search& search, const Candidate& candidate);

/// The answer for values that have been measured as they stand.
Tuning describeBest(const Search& search, const std::vector<double>& values, const Candidate& candidate);

/// The answer if nothing is feasible, with the measures of the setting that came nearest.
Tuning describeMiss(const Goal& goal, const Measures& nearest);

} // namespace gainplane
