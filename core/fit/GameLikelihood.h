#pragma once

#include "core/fit/SeriesLikelihood.h"
#include "core/support/Work.h"

namespace gainplane {

/// The 95 % point of χ² with one degree of freedom.
inline constexpr double chiSquare95 = 3.841458820694124;

/// The deviance of all the series by the game alone, with each series at its best curve.
///
/// A game's place is asinh(D·span / scale) for D(0) and D(1). That makes the searches blind to the unit of time,
/// and turns a valley along a ray, where only x* is known, into a straight one.
class GameLikelihood {
public:
    /// Past this place the rates are a million times what the span can show, and count as infinite.
    static constexpr double farthestPlace = 13;

    /// The measurements must outlive it.
    explicit GameLikelihood(const Measurements& data);

    /// Throws Cancelled.
    LocalModel at(const Pair& place, const Work& work) const;

    /// D(0) or D(1), per unit of the data's time.
    double rateAt(double place) const { return scaledRateAt(place) / m_span; }
    Linear scaledGameAt(const Pair& place) const { return {scaledRateAt(place[0]), scaledRateAt(place[1])}; }

    /// The least point near a start: of all games, or along the line through it in one direction.
    LocalModel descend(const Pair& start, const Work& work) const;
    LocalModel descendAlong(const Pair& start, const Pair& direction, const Work& work) const;

    /// Pearson's statistic, Σ n·(y − x)² / (x·(1 − x)).
    double pearsonAt(const Pair& place) const;

    /// Differences of the deviance below this are lost in the errors of computing it.
    double resolution() const { return m_resolution; }

    const std::vector<SeriesLikelihood>& series() const { return m_series; }
    Share meanShare() const { return Share::of(m_meanShare); }
    double span() const { return m_span; }

private:
    static double scaledRateAt(double place);
    Descent descentIn(unsigned dimension) const;

    const Measurements& m_data;
    double m_span;
    double m_resolution = 0;
    double m_meanShare = 0;
    std::vector<SeriesLikelihood> m_series;
};

/// (y − x)·√n / √(x·(1 − x)).
double pearsonResidual(const Observation& point, double logOdds);

/// The local model of a function along a line through its place, by the distance along that.
LocalModel alongLine(const LocalModel& whole, const Pair& direction, double distance);

} // namespace gainplane
