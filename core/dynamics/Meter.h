#pragma once

#include "core/dynamics/Integrator.h"
#include "core/dynamics/Measures.h"

namespace gainplane {

/// Follows the steps of a run, and locates the peak of the gain and the last entry into the band between them.
class Meter {
public:
    Meter(const Field& field, double target, const Point& start);

    void observe(const Step& step);

    double logPeakGain() const { return m_logPeak; }
    double peakTime() const { return m_peakTime; }

    /// When x last entered the band; 0 if it never was outside.
    double lastEntry() const { return m_lastEntry; }

private:
    void trackPeak(const Step& step);
    void trackBand(const Step& step);

    const Field& m_field;
    Range m_band;
    double m_logPeak;
    double m_peakTime = 0;
    double m_lastEntry = 0;
};

} // namespace gainplane
