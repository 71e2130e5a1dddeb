#include "core/measures/Meter.h"

#include "core/dynamics/Events.h"
#include "core/measures/StepRules.h"

namespace gainplane {

Meter::Meter(const Aim& aim, const Start& start)
    : m_start(start), m_origin(Point::of(start.x, start.g)), m_band(aim.band()), m_peak(m_origin.v) {}

void Meter::observe(const Step& step) {
    m_peak.consider(step.from[V], step.time); // it may have jumped

    // ln g is concave around a peak, so twice its first tangent bounds it safely.
    const double highestPossible = step.from[V] + 2 * step.duration * step.ratesFrom[V];
    if (scalar::mayPeak(step.ratesFrom[V], step.ratesTo[V]) && highestPossible >= m_peak.logGain())
        observePeak(step.curveOf(V), step.time, step.duration);
    m_peak.consider(step.to[V], step.timeAt(1));

    const double riseFrom = step.duration * step.ratesFrom[U];
    const double riseTo = step.duration * step.ratesTo[U];
    if (scalar::mayEnterBand(step.from[U], step.to[U], riseFrom, riseTo, m_band.low, m_band.high))
        observeEntry(step.curveOf(U), riseFrom * riseTo < 0, step.time, step.duration);
}

void Meter::observePeak(const Quartic& logGain, double time, double duration) {
    const double turn = logGain.turn();
    m_peak.consider(logGain(turn), time + turn * duration);
}

void Meter::observeEntry(const Quartic& logOdds, bool turns, double time, double duration) {
    const double crest = turns ? logOdds.turn() : 0;
    const double lastOutside = m_band.contains(logOdds(crest)) ? 0 : crest;

    if (const double outside = logOdds(lastOutside); !m_band.contains(outside))
        m_lastEntry = time + duration * logOdds.crossing(m_band.clamp(outside), lastOutside);
}

Measures Meter::finish(const Point& end, double effort, bool hasArrived) const {
    // What has not moved is reported as it was typed, not as it comes back from the logarithm.
    const auto gainAt = [this](double logGain) {
        if (logGain == m_origin.v)
            return m_start.g;
        return logGain >= logGainCeiling ? gainCeiling : std::exp(logGain);
    };

    return {.xEnd = end.u == m_origin.u ? m_start.x : end.share().x,
            .gEnd = gainAt(end.v),
            .effort = effort,
            .peakGain = gainAt(std::max(m_peak.logGain(), end.v)),
            .settlingTime = m_lastEntry,
            .endsInBand = hasArrived && m_band.contains(end.u)};
}

} // namespace gainplane
