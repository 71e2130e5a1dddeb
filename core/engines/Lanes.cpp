#include "core/engines/Lanes.h"

#include "core/dynamics/Events.h"
#include "core/dynamics/FilippovSwitch.h"
#include "core/ode/StepControl.h"
#include <bit>

namespace gainplane {

namespace {

/// The vector code keeps a share from falling below e^−330. That gives wrong rates if the protocol divides
/// something tiny by the share, or if φ is a formula that still varies there. This is true if neither is the case.
bool isRightAtAnyDepth(const VectorField& field) {
    if (!field.revision.restsAtTies() || field.rate.formula() == nullptr)
        return field.revision.restsAtTies();

    const Features& features = field.rate.features();
    const auto isLevelBeyond = [&](double logOdds) {
        const double farthest = std::copysign(noReturnLogOdds, logOdds);
        const double rise = field.rate(Share::fromLogOdds(farthest)) - field.rate(Share::fromLogOdds(logOdds));
        return std::abs(rise) < 1e-20 && features.pieceAt(logOdds) == features.pieceAt(farthest) &&
               features.gapAround(logOdds).contains(farthest);
    };
    return isLevelBeyond(-deepestLaneLogOdds) && isLevelBeyond(deepestLaneLogOdds);
}

} // namespace

bool Lanes::load(std::size_t lane, const VectorField& field, const Start& start, const Range& targetBand,
                 double endTime) {
    const Share share = Share::of(start.x);
    const double logGain = std::log(start.g);
    const double logOddsRate = field.logOddsRate(share, start.g);

    // This near an unstable equilibrium, in u, the error estimate cannot see the slow departure.
    constexpr double blindDistance = 1e-3;
    const double divergence = field.slopes(share, start.g).u;
    const bool isAlmostAtRest = std::abs(logOddsRate) < blindDistance * divergence;
    if (share.onEdge() || isAlmostAtRest || std::abs(logGain) > highestLaneLogGain ||
        FilippovSwitch::isNeededFor(field, screenTolerance) || !field.rate.features().isComplete)
        return false;

    const auto parameters = std::bit_cast<std::array<double, rateParameterCount>>(field.rate.parameters());
    for (std::size_t i = 0; i < rateParameterCount; ++i)
        rateParameters[i][lane] = parameters[i];
    advantageAtZero[lane] = field.advantage.atZero;
    advantageAtOne[lane] = field.advantage.atOne;

    delay[lane] = field.limits.delay;
    hasDelays = hasDelays || field.limits.delay > 0;
    eta[lane] = field.revision.eta;
    mutation[lane] = field.revision.mutation;
    mutates = mutates || field.revision.mutation > 0;
    deepest[lane] = isRightAtAnyDepth(field) ? noReturnLogOdds : deepestLaneLogOdds;
    horizon[lane] = endTime;
    band.set(lane, targetBand);
    hasBorders = hasBorders || field.lever.switches || !field.rate.features().isEmpty();
    if (const Formula* typed = field.rate.formula())
        formula.load(lane, *typed);

    u[lane] = share.logOdds;
    v[lane] = logGain;
    gain[lane] = start.g;
    enter(lane, field, Mode::at(field, share.logOdds), share);
    nextStep[lane] = scalar::firstStepSize(std::max(std::abs(du[lane]), std::abs(dv[lane])));

    active |= std::uint64_t{1} << lane;
    return true;
}

void Lanes::enter(std::size_t lane, const VectorField& field, const Mode& mode, const Share& share) {
    const Linear& lever = field.lever.side(mode.aboveSwitch);
    leverAtZero[lane] = lever.atZero;
    leverAtOne[lane] = lever.atOne;
    formula.hold(lane, field.rate.features().pieces[mode.piece].decisions);
    sensitivity[lane] = mode.sensitivityToJumps(field);
    lookAround(lane, field, mode);

    du[lane] = field.logOddsRate(share, gain[lane], lever);
    dv[lane] = field.rate.onPiece(mode.piece, share);
}

void Lanes::lookAround(std::size_t lane, const VectorField& field, const Mode& mode) {
    reach.set(lane, mode.reachFrom(field, u[lane]));
    watch.set(lane, mode.region(field).within(field.rate.features().gapAround(u[lane])));
}

void Lanes::clear(std::size_t lane) {
    for (Values* values : {&u, &v, &effort, &du, &dv, &gain, &time, &horizon, &attempts})
        (*values)[lane] = 0;

    active &= ~(std::uint64_t{1} << lane);
}

} // namespace gainplane
