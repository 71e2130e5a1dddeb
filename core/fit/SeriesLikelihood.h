#pragma once

#include "core/fit/Descent.h"
#include "core/fit/FreeCurve.h"
#include "core/model/Measurements.h"
#include "core/support/Work.h"

#include <span>

namespace gainplane {

/// No curve reaches an edge. One that comes this near has matched a point on it, which ends a search that would go
/// on for ever.
inline constexpr double missOfEdge = 1e-10;

/// The curve of one game that suits a series best.
struct SeriesMatch {
    Linear advantage;
    double anchor = 0; ///< Its log-odds at one end of the series: see `SeriesLikelihood`.

    /// The binomial deviance, by D(0) and D(1), with the anchor moving along to stay the best.
    LocalModel deviance;

    double anchorCurvature = 0; ///< The second derivative of the deviance by the anchor.
    Linear anchorShift;         ///< How the best anchor moves with D(0) and D(1).
};

/// How well games explain one series. Times are fractions of a span that all series share, and rates are per that.
///
/// Curves draw apart in time if a − c > b − d, and otherwise together. Each is anchored at the end of the series
/// where they are farthest apart. So no point depends on the anchor more than the anchor itself does, even where a
/// series lingers at a tipping point.
class SeriesLikelihood {
public:
    SeriesLikelihood(const Series& series, double span);

    /// Whether the share is 0 throughout, or 1. Every game explains that, so it tells nothing.
    bool staysOnEdge() const { return m_staysOnEdge; }

    /// Throws Cancelled.
    SeriesMatch match(const Linear& advantage, const Work& work = {}) const;

    /// The curve at these times, which must rise and lie within the series.
    std::vector<CurvePoint> curveOf(const SeriesMatch& match, std::span<const double> times) const;

    const std::vector<double>& times() const { return m_times; }

private:
    double anchorThrough(const Linear& advantage, double time, double logOdds) const;
    double anchorFromItsEnd(const Linear& advantage) const;

    template <class Visit>
    void follow(const Linear& advantage, double anchor, std::span<const double> times, const Visit& visit) const;

    const Series& m_series;
    std::vector<double> m_times;
    std::vector<double> m_entropies; ///< The part of each point's deviance that no curve changes.
    double m_noise = 0;              ///< What rounding leaves of the deviance.
    bool m_staysOnEdge = false;

    // A point that any good curve passes nearby.
    double m_centreTime = 0;
    double m_centreLogOdds = 0;
};

} // namespace gainplane
