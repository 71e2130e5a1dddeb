#include "core/dynamics/Meter.h"

#include "core/support/Numerics.h"

namespace gainplane {

Meter::Meter(const Field& field, double target, const Point& start)
    : m_field(field), m_band(bandAround(target)), m_logPeak(start.v) {}

void Meter::observe(const Step& step) {
    trackPeak(step);
    trackBand(step);
}

void Meter::trackPeak(const Step& step) {
    const auto consider = [&](double logGain, double fraction) {
        if (logGain > m_logPeak) {
            m_logPeak = logGain;
            m_peakTime = step.timeAt(fraction);
        }
    };
    const double highestPossible = step.from[1] + 2 * step.duration * step.ratesFrom[1];
    if (step.ratesFrom[1] > 0 && step.ratesTo[1] < 0 && highestPossible >= m_logPeak) {
        const double turn =
            findZero([&](double at) { return m_field.rate(Share::fromLogOdds(step.at(at)[0])); }, {0, 1});
        consider(step.at(turn)[1], turn);
    }
    consider(step.to[1], 1);
}

void Meter::trackBand(const Step& step) {
    if (!m_band.contains(step.to[0]))
        return;
    double outsideAt = 0;
    double outside = step.from[0];
    const bool turns = sign(step.ratesFrom[0]) * sign(step.ratesTo[0]) < 0;
    if (turns && !m_band.contains(outside + step.duration * step.ratesFrom[0])) {
        // The crest of an oscillation can leave the band and come back within one step.
        const double crest =
            findZero([&](double at) { return step.at(at + 1e-4)[0] - step.at(at - 1e-4)[0]; }, {0, 1});
        if (const double atCrest = step.at(crest)[0]; !m_band.contains(atCrest)) {
            outsideAt = crest;
            outside = atCrest;
        }
    }
    if (m_band.contains(outside))
        return;
    const double bound = m_band.clamp(outside);
    m_lastEntry = step.timeAt(findZero([&](double at) { return step.at(at)[0] - bound; }, {outsideAt, 1}));
}

} // namespace gainplane
