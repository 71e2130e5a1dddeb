#pragma once

#include "core/fit/GameLikelihood.h"

namespace gainplane {

/// Whose interval is wanted: that of one difference, with the other free, or that of a constant advantage.
enum class Estimand { AtZero, AtOne, Constant };

/// Where an interval ends on one side.
struct ProfileEnd {
    std::optional<double> place; ///< Absent if it does not.
    LocalModel least;            ///< The best game met on the way.
};

/// Follows the profile of the deviance from a game inside the interval, to the `side` −1 or 1, until it has risen
/// from `least` by `allowance`. Throws Cancelled.
ProfileEnd followProfile(const GameLikelihood& likelihood, Estimand estimand, const LocalModel& inside, int side,
                         double least, double allowance, const Work& work);

} // namespace gainplane
