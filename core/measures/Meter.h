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

    /// An engine may leave out the steps for which neither `mayPeak` nor `mayEnterBand` holds. It must then show
    /// the gain after each event.
    void observe(const Step& step);
    void observeGain(double logGain, double time) { m_peak.consider(logGain, time); }

    /// All but the outcome. `hasArrived` is false for a run that stopped before its horizon.
    Measures finish(const Point& end, double effort, bool hasArrived) const;

private:
    void observePeak(const Quartic& logGain, double time, double duration);
    void observeEntry(const Quartic& logOdds, bool turns, double time, double duration);

    Start m_start;
    Point m_origin;
    Range m_band; ///< In log-odds.
    Peak m_peak;
    double m_lastEntry = 0;
};

} // namespace gainplane
