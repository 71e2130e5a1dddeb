#pragma once

#include "core/dynamics/State.h"
#include "core/measures/Peak.h"
#include "core/model/Measure.h"

namespace gainplane {

/// Takes the measures of one run, whichever engine steps it. The peak of the gain and the last entry into the band
/// are located between the steps.
class Meter {
public:
    Meter() = default;
    Meter(const Aim& aim, const Start& start);

    const Range& band() const { return m_band; }
    const Point& origin() const { return m_origin; }
    double peakTime() const { return m_peak.time(); }

    /// For an engine that shows every step.
    void observe(const Step& step);

    /// For one that picks the steps itself, by `mayPeak` and `mayEnterBand`.
    void observePeak(const Quartic& logGain, double time, double duration);
    void observeEntry(const Quartic& logOdds, bool turns, double time, double duration);

    /// All but the outcome. `hasArrived` is false for a run that stopped before its horizon.
    Measures finish(const Point& end, double effort, bool hasArrived) const;

private:
    Start m_start;
    Point m_origin;
    Range m_band; ///< In log-odds.
    Peak m_peak;
    double m_lastEntry = 0;
};

} // namespace gainplane
