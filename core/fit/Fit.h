#pragma once

#include "core/model/Game.h"
#include "core/model/Measurements.h"
#include "core/support/Work.h"

#include <optional>

namespace gainplane {

/// A best value with its 95 % interval. An end that does not exist is absent.
struct Estimate {
    double value = 0;
    std::optional<double> low;
    std::optional<double> high;

    bool mayBeNegative() const { return !low || *low < 0; }
    bool mayBePositive() const { return !high || *high > 0; }
    bool isClosed() const { return low && high; }
};

/// What a fit makes of one series.
struct FittedSeries {
    /// The curve at one time, with its pointwise 95 % band.
    struct Node {
        double time = 0;
        double share = 0;
        Range band;
    };

    std::vector<Node> curve;
    std::vector<double> shares;    ///< The curve's, at each of the points.
    std::vector<double> residuals; ///< Pearson's, in units of their scatter.
};

/// The game that explains measurements best, by the binomial deviance. Rates are per unit of their time.
struct Fit {
    SharedMeasurements data;
    Estimate aMinusC;
    Estimate bMinusD;
    Estimate constant; ///< Of a fit of its own with a − c = b − d. This is the logistic growth rate.
    double dispersion = 1;
    double typicalMiss = 0;  ///< The root mean square of the differences in the share.
    bool hasStreaks = false; ///< Whether the residuals run in streaks, so that the curve misses.
    std::vector<FittedSeries> series;

    /// Those that the intervals allow.
    std::vector<GameClass> classes() const;
};

using FitPtr = std::shared_ptr<const Fit>;

/// For measurements of which `whyUnfit` is empty. Time and memory are linear in their size. Throws Cancelled.
Fit fitGame(const SharedMeasurements& data, const Work& work = {});

} // namespace gainplane
