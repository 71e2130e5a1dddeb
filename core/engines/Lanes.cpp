#include "core/engines/Lanes.h"

#include "core/dynamics/StepControl.h"

namespace gainplane {

bool Lanes::load(std::size_t lane, const Field& field, const Start& start, const Range& band, double endTime) {
    const Share share = Share::of(start.x);
    const double logGain = std::log(start.g);
    const double logOddsRate = field.logOddsRate(share, start.g);

    // This near an unstable equilibrium, in u, the error estimate cannot see the slow departure.
    constexpr double blindDistance = 1e-3;
    const Linear& lever = field.lever.below;
    const double divergence =
        field.responsiveness(share, start.g, lever) * field.advantageSlope(share, start.g, lever);
    const bool isAlmostAtRest = std::abs(logOddsRate) < blindDistance * divergence;
    if (share.onEdge() || isAlmostAtRest || std::abs(logGain) > highestLaneLogGain)
        return false;

    const RateParameters& parameters = field.rate.parameters();
    advantageAtZero[lane] = field.advantage.atZero;
    advantageAtOne[lane] = field.advantage.atOne;
    leverAtZero[lane] = field.lever.below.atZero;
    leverAtOne[lane] = field.lever.below.atOne;
    p[lane] = parameters.p;
    q[lane] = parameters.q;
    deltaToQ[lane] = parameters.deltaToQ;
    target[lane] = parameters.target;
    pivot[lane] = parameters.pivot;
    decay[lane] = field.rate.decay();
    horizon[lane] = endTime;
    bandLow[lane] = band.low;
    bandHigh[lane] = band.high;

    u[lane] = share.logOdds;
    v[lane] = logGain;
    du[lane] = logOddsRate;
    dv[lane] = field.rate(share);
    gain[lane] = start.g;
    nextStep[lane] = scalar::firstStepSize(du[lane], dv[lane]);

    active |= std::uint64_t{1} << lane;
    return true;
}

void Lanes::clear(std::size_t lane) {
    for (Values* values : {&u, &v, &effort, &du, &dv, &gain, &time, &horizon, &attempts})
        (*values)[lane] = 0;

    active &= ~(std::uint64_t{1} << lane);
}

} // namespace gainplane
