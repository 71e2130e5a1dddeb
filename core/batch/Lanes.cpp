#include "core/batch/Lanes.h"

namespace gainplane {

namespace {

class Quartic {
public:
    Quartic(const Lanes::Arc& arc, std::size_t lane) {
        const double rise = arc.to[lane] - arc.from[lane];
        const double bend = arc.riseFrom[lane] - rise;
        const double twist = rise - arc.riseTo[lane] - bend;
        const double bulge = arc.bulge[lane];
        m_terms = {arc.from[lane], arc.riseFrom[lane], twist + bulge - bend, -twist - 2 * bulge, bulge};
    }

    double operator()(double at) const {
        return m_terms[0] + at * (m_terms[1] + at * (m_terms[2] + at * (m_terms[3] + at * m_terms[4])));
    }

    /// Where the slope is 0, given that it has opposite signs at the ends.
    double turn() const { return derivative().crossing(0, 0); }

    /// Where the value passes `level` after `from`: Newton's method, kept inside a bracket.
    double crossing(double level, double from) const {
        const Quartic slope = derivative();
        Range bracket{from, 1};
        const double before = (*this)(from)-level;
        double at = bracket.at(std::clamp(before / (before - ((*this)(1) - level)), 0.0, 1.0));
        for (int round = 0; round < 40; ++round) {
            const double miss = (*this)(at)-level;
            ((miss > 0) == (before > 0) ? bracket.low : bracket.high) = at;
            const double next = at - miss / slope(at);
            if (std::abs(next - at) < 1e-8)
                return bracket.clamp(next);
            at = bracket.contains(next) ? next : bracket.middle();
        }
        return at;
    }

private:
    Quartic derivative() const {
        Quartic result = *this;
        result.m_terms = {m_terms[1], 2 * m_terms[2], 3 * m_terms[3], 4 * m_terms[4], 0};
        return result;
    }

    std::array<double, 5> m_terms{};
};

/// The fraction of the last step at which x entered the band, if it did.
std::optional<double> entryInto(const Range& band, const Lanes::Arc& arc, std::size_t lane) {
    if (!band.contains(arc.to[lane]))
        return std::nullopt;
    const Quartic logOdds(arc, lane);
    if (arc.riseFrom[lane] * arc.riseTo[lane] < 0)
        if (const double crest = logOdds.turn(); !band.contains(logOdds(crest)))
            return logOdds.crossing(band.clamp(logOdds(crest)), crest);
    if (band.contains(arc.from[lane]))
        return std::nullopt;
    return logOdds.crossing(band.clamp(arc.from[lane]), 0);
}

} // namespace

bool Lanes::load(std::size_t lane, const Field& field, const Model& model, const Start& start) {
    const Share share = Share::of(start.x);
    const double push = field.push(share, start.g);
    const double rate = field.rate(share);
    // Beside an equilibrium the error estimate cannot see a slow departure.
    const bool almostAtRest = std::abs(push) < 1e-3 * field.pushSlope(share, start.g, field.lever.below);
    if (share.onEdge() || almostAtRest || std::abs(std::log(start.g)) > highestLaneLogGain)
        return false;
    const RateParameters& parameters = field.rate.parameters();
    const Range band = bandAround(model.target);
    advantageAtZero[lane] = field.advantage.atZero;
    advantageAtOne[lane] = field.advantage.atOne;
    leverAtZero[lane] = field.lever.below.atZero;
    leverAtOne[lane] = field.lever.below.atOne;
    p[lane] = parameters.p;
    q[lane] = parameters.q;
    centre[lane] = parameters.target;
    offset[lane] = field.rate.decay() + (field.rate.family()->uses.delta ? parameters.p * parameters.deltaToQ : 0);
    horizon[lane] = model.horizon;
    bandLow[lane] = band.low;
    bandHigh[lane] = band.high;
    u[lane] = share.logOdds;
    v[lane] = logPeak[lane] = std::log(start.g);
    du[lane] = push;
    dv[lane] = rate;
    gain[lane] = start.g;
    nextStep[lane] = 0.05 / std::max({std::abs(push), std::abs(rate), 1.0});
    active |= std::uint64_t{1} << lane;
    return true;
}

void Lanes::clear(std::size_t lane) {
    for (Values* values : {&u, &v, &effort, &du, &dv, &gain, &time, &horizon, &attempts, &lastEntry})
        (*values)[lane] = 0;
    active &= ~(std::uint64_t{1} << lane);
}

Lanes::Progress Lanes::attend(std::size_t lane) {
    if (attempts[lane] > mostLaneAttempts || v[lane] > highestLaneLogGain)
        return Progress::TooHard;
    if (arcV.riseFrom[lane] > 0 && arcV.riseTo[lane] < 0) {
        const Quartic logGain(arcV, lane);
        logPeak[lane] = std::max(logPeak[lane], logGain(logGain.turn()));
    }
    if (const auto entry = entryInto({bandLow[lane], bandHigh[lane]}, arcU, lane))
        lastEntry[lane] = time[lane] - (1 - *entry) * lastStep[lane];
    return time[lane] >= horizon[lane] ? Progress::Arrived : Progress::Running;
}

Measures Lanes::measures(std::size_t lane, const Start& start) const {
    const double firstLogGain = std::log(start.g);
    const auto gainAt = [&](double logGain) { return logGain == firstLogGain ? start.g : std::exp(logGain); };
    return {.xEnd = point(lane).share().x,
            .gEnd = gainAt(v[lane]),
            .effort = effort[lane],
            .peakGain = gainAt(logPeak[lane]),
            .settlingTime = lastEntry[lane],
            .endsInBand = u[lane] >= bandLow[lane] && u[lane] <= bandHigh[lane]};
}

} // namespace gainplane
