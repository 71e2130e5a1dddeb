#pragma once

#include "core/fit/Fit.h"
#include "core/model/Scenario.h"

namespace gainplane {

/// An estimate with only the digits that its interval supports, as in "0.058 (0.044 to 0.072)".
std::string describe(const Estimate& estimate);

/// What a fit means, in whole sentences.
struct FitWords {
    std::string classes; ///< The class of game, or those that remain.
    std::string advice;  ///< Which data would decide between them. Or which would give an interval its end.
    std::string quality; ///< How well the curve follows the data.

    /// The actions have the names that the data give them.
    static FitWords of(const Fit& fit);
};

/// As in "days since 2020-12-14".
std::string timeTitleOf(const Measurements& data);

/// Of the action that was counted, 0, or of the rest, 1.
std::string actionNameIn(const Measurements& data, std::size_t action);

} // namespace gainplane
