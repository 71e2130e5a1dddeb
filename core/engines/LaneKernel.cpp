// One Dormand–Prince step across the lanes. Highway compiles this file once for each instruction set and picks one
// at run time. Odeint's steppers share one step size across a vector, so the tableau is written out here.

#include "core/engines/LaneEngine.h"
#include "core/engines/Lanes.h"

#include <bit>
#include <numbers>
#include <string_view>
#include <utility>

#include "core/simd/Targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/engines/LaneKernel.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace gainplane::HWY_NAMESPACE {
namespace {

#include "core/simd/Vector-inl.h"

#include "core/dynamics/ErrorScale-inl.h"
#include "core/kernel/Kernel-inl.h"
#include "core/measures/StepRules-inl.h"
#include "core/ode/StepControl-inl.h"

using Values = LaneValues;

constexpr std::size_t stageCount = stageTimes.size();
constexpr double errorOrder = 5;

// From Hairer, Nørsett and Wanner, Solving ODEs I, II.5 and II.6.
using Row = std::array<double, stageCount>;
constexpr std::array<Row, stageCount> tableau{{
    {},
    {1.0 / 5},
    {3.0 / 40, 9.0 / 40},
    {44.0 / 45, -56.0 / 15, 32.0 / 9},
    {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
    {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
    {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84},
}};
constexpr Row errorWeights{71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40};
constexpr Row denseOutputCoefficients{-12715105075.0 / 11282082432,  0,
                                      87487479700.0 / 32700410799,   -10690763975.0 / 1880347072,
                                      701980252875.0 / 199316789632, -1453857185.0 / 822651844,
                                      69997945.0 / 29380423};

using Stages = std::array<Values, stageCount>;

/// The rates of u, v and the effort at each stage.
struct Velocities {
    Stages u;
    Stages v;
    Stages effort;
};

template <std::size_t Count>
Real weighted(const Row& weights, const Stages& stages, std::size_t at) {
    Real sum = weights[0] * get(stages[0], at);

    HWY_UNROLL(7)
    for (std::size_t stage = 1; stage < Count; ++stage)
        sum = sum + weights[stage] * get(stages[stage], at);
    return sum;
}

/// The state at one stage, as the equations need it.
struct StageState {
    Values x;
    Values rest;
    Values logOdds;
    Values odds;

    Share share(std::size_t at) const { return {get(x, at), get(rest, at), get(logOdds, at), get(odds, at)}; }

    void setLogOdds(std::size_t at, Real u) {
        const Share share = Share::fromLogOdds(u);
        put(x, at, share.x);
        put(rest, at, share.rest);
        put(logOdds, at, u);
        put(odds, at, share.odds);
    }
};

constexpr auto everyRateParameter = std::make_index_sequence<rateParameterCount>();

template <std::size_t... Index>
RateParameters rateParametersAt(const Lanes& lanes, std::size_t at, std::index_sequence<Index...> /*indices*/) {
    return {get(lanes.rateParameters[Index], at)...};
}

#include "core/engines/LaneFormula-inl.h"

// A stage is evaluated in passes over the lanes, so that the code grows with the sum of the numbers of stages,
// protocols and shapes, and not with their product. Short passes also let the processor overlap several vectors.

/// Computes u and v at a stage, and stores them as the end of the step. The last stage is that end, and overwrites
/// the earlier ones.
template <std::size_t Stage>
HWY_FLATTEN void advanceToStage(Lanes& lanes, const Velocities& velocities) {
    for (std::size_t at = 0; at < laneCount; at += hn::Lanes(tag)) {
        const Real step = get(lanes.lastStep, at);
        const Real u = get(lanes.u, at) + step * weighted<Stage>(tableau[Stage], velocities.u, at);
        const Real v = get(lanes.v, at) + step * weighted<Stage>(tableau[Stage], velocities.v, at);

        put(lanes.denseU.to, at, u);
        put(lanes.denseV.to, at, v);
    }
}

/// From u and v to the shares and the gain.
HWY_NOINLINE HWY_FLATTEN void leaveLogarithms(const Lanes& lanes, StageState& state, Values& gain) {
    for (std::size_t at = 0; at < laneCount; at += hn::Lanes(tag))
        state.setLogOdds(at, get(lanes.denseU.to, at));
    for (std::size_t at = 0; at < laneCount; at += hn::Lanes(tag))
        put(gain, at, exp(get(lanes.denseV.to, at)));
}

/// Turns the state into the one that the controller reads.
HWY_FLATTEN void lookBack(const Lanes& lanes, const Values& past, StageState& state) {
    for (std::size_t at = 0; at < laneCount; at += hn::Lanes(tag))
        state.setLogOdds(at, choose(get(lanes.delay, at) > 0.0, get(past, at), get(state.logOdds, at)));
}

template <std::size_t Index>
HWY_FLATTEN void evaluateProtocol(const Lanes& lanes, const StageState& state, const Values& gain, Values& result) {
    constexpr Protocol protocol = protocols[Index];

    Values advantage;
    for (std::size_t at = 0; at < laneCount; at += hn::Lanes(tag)) {
        const Linear game{get(lanes.advantageAtZero, at), get(lanes.advantageAtOne, at)};
        const Linear lever{get(lanes.leverAtZero, at), get(lanes.leverAtOne, at)};
        put(advantage, at,
            payoffDifference({get(state.x, at), get(state.rest, at)}, get(gain, at), game, lever).total());
    }

    Values forFirst;
    Values forSecond;
    for (std::size_t at = 0; at < laneCount; at += hn::Lanes(tag)) {
        const Responses responses = responsesTo(protocol.response, get(advantage, at), get(lanes.eta, at));
        put(forFirst, at, responses.forFirst);
        put(forSecond, at, responses.forSecond);
    }

    for (std::size_t at = 0; at < laneCount; at += hn::Lanes(tag))
        put(result, at,
            logOddsRate(protocol, lanes.mutates, state.share(at), {get(forFirst, at), get(forSecond, at)},
                        get(lanes.mutation, at)));
}

template <std::size_t Index>
HWY_FLATTEN void evaluateShape(const Lanes& lanes, const StageState& state, Values& result) {
    constexpr auto shape = shapes[Index];

    HWY_UNROLL(4) // the chains of exp and log are long, and overlap only if they stand side by side
    for (std::size_t at = 0; at < laneCount; at += hn::Lanes(tag)) {
        const RateParameters rate = rateParametersAt(lanes, at, everyRateParameter);
        put(result, at, gainRate(shape, lanes.isMirrored, state.share(at), rate));
    }
}

template <std::size_t... Index>
constexpr auto passesOfProtocols(std::index_sequence<Index...> /*indices*/) {
    return std::array{evaluateProtocol<Index>...};
}

template <std::size_t... Index>
constexpr auto passesOfShapes(std::index_sequence<Index...> /*indices*/) {
    return std::array{evaluateShape<Index>...};
}

constexpr auto protocolPasses = passesOfProtocols(std::make_index_sequence<protocols.size()>());
constexpr auto shapePasses = passesOfShapes(std::make_index_sequence<shapes.size()>());

template <std::size_t Stage>
void evaluateStage(Lanes& lanes, Velocities& velocities) {
    StageState state;
    advanceToStage<Stage>(lanes, velocities);
    leaveLogarithms(lanes, state, velocities.effort[Stage]);
    protocolPasses[lanes.protocol](lanes, state, velocities.effort[Stage], velocities.u[Stage]);

    if (lanes.hasDelays)
        lookBack(lanes, lanes.pastLogOdds[Stage], state);
    if (lanes.formula.nodes.empty())
        shapePasses[lanes.shape](lanes, state, velocities.v[Stage]);
    else
        evaluateFormula(lanes, state, velocities.v[Stage]);
}

inline void recordInterpolant(Lanes::Interpolant& dense, const Values& from, const Stages& stages, Real step,
                              std::size_t at) {
    put(dense.from, at, get(from, at));
    put(dense.riseFrom, at, step * get(stages.front(), at));
    put(dense.riseTo, at, step * get(stages.back(), at));
    put(dense.quarticTerm, at, step * weighted<stageCount>(denseOutputCoefficients, stages, at));
}

/// Whether the step just tried may have gone outside a range. One that turns reaches farther than its end, though
/// not as far as its first velocity would take it.
inline Mask mayLeave(const Lanes::Interpolant& dense, const Lanes::Ranges& ranges, std::size_t at) {
    const Real low = get(ranges.low, at);
    const Real high = get(ranges.high, at);
    const Mask turns = get(dense.riseFrom, at) * get(dense.riseTo, at) < 0.0;

    return isOutside(get(dense.to, at), low, high) ||
           (turns && isOutside(get(dense.from, at) + get(dense.riseFrom, at), low, high));
}

/// The error of the step just tried, divided by the tolerance.
inline Real errorAt(const Lanes& lanes, const Velocities& velocities, Real effort, std::size_t at) {
    const Real from = get(lanes.u, at);
    const Real inShare =
        get(lanes.sensitivity, at) * errorInLogarithm(weighted<stageCount>(errorWeights, velocities.u, at), from);
    const Real inGain = errorInLogarithm(weighted<stageCount>(errorWeights, velocities.v, at), get(lanes.v, at));
    const Real inEffort = errorInEffort(weighted<stageCount>(errorWeights, velocities.effort, at), effort);
    const Real error = get(lanes.lastStep, at) * max(max(inShare, inGain), inEffort) * (1 / screenTolerance);

    // A maximum can drop a NaN, which a sum keeps.
    constexpr double largest = 1e300;
    const Mask isFinite = error < largest && inShare + inGain < largest;
    return choose(isFinite && !leapsOverInterior(from, get(lanes.denseU.to, at)), error, unusableStep);
}

inline void putIf(Mask condition, Values& values, std::size_t at, Real vector) {
    put(values, at, choose(condition, vector, get(values, at)));
}

/// Accepts or rejects the step in each lane, sizes the next one, and flags the lanes that need attention.
inline std::uint64_t concludeStep(Lanes& lanes, const Velocities& velocities, std::size_t at) {
    const Real step = get(lanes.lastStep, at);
    const Real effort =
        get(lanes.effort, at) + step * weighted<stageCount - 1>(tableau.back(), velocities.effort, at);
    recordInterpolant(lanes.denseU, lanes.u, velocities.u, step, at);
    recordInterpolant(lanes.denseV, lanes.v, velocities.v, step, at);

    Real error = errorAt(lanes, velocities, effort, at);
    Mask leavesWatch{hn::FirstN(tag, 0)};
    if (lanes.hasBorders) {
        recordInterpolant(lanes.denseEffort, lanes.effort, velocities.effort, step, at);
        put(lanes.denseEffort.to, at, effort);
        error = choose(mayLeave(lanes.denseU, lanes.reach, at), unusableStep, error);
        leavesWatch = mayLeave(lanes.denseU, lanes.watch, at);
    }

    const Mask accepted = error <= 1.0;
    put(lanes.nextStep, at, step * stepFactor(error, errorOrder));

    const Real horizon = get(lanes.horizon, at);
    const Real time = get(lanes.time, at);
    const Mask arrives = step >= horizon - time;
    const Mask peaks = mayPeak(get(lanes.dv, at), get(velocities.v.back(), at));
    const Mask enters =
        mayEnterBand(get(lanes.u, at), get(lanes.denseU.to, at), get(lanes.denseU.riseFrom, at),
                     get(lanes.denseU.riseTo, at), get(lanes.band.low, at), get(lanes.band.high, at));

    putIf(accepted, lanes.u, at, get(lanes.denseU.to, at));
    putIf(accepted, lanes.v, at, get(lanes.denseV.to, at));
    putIf(accepted, lanes.effort, at, effort);
    putIf(accepted, lanes.du, at, get(velocities.u.back(), at));
    putIf(accepted, lanes.dv, at, get(velocities.v.back(), at));
    putIf(accepted, lanes.gain, at, get(velocities.effort.back(), at));
    putIf(accepted, lanes.time, at, choose(arrives, horizon, time + step));
    put(lanes.attempts, at, get(lanes.attempts, at) + 1.0);

    const Mask tooHard = get(lanes.attempts, at) > mostLaneAttempts || get(lanes.v, at) > highestLaneLogGain ||
                         abs(get(lanes.u, at)) > get(lanes.deepest, at);
    return bitsOf(tooHard || (accepted && (arrives || enters || peaks || leavesWatch))) << at;
}

HWY_FLATTEN std::uint64_t concludeSteps(Lanes& lanes, const Velocities& velocities) {
    std::uint64_t flagged = 0;
    for (std::size_t at = 0; at < laneCount; at += hn::Lanes(tag))
        flagged |= concludeStep(lanes, velocities, at);
    return flagged & lanes.active;
}

} // namespace

std::uint64_t stepLanesOnTarget(Lanes& lanes) {
    Velocities velocities;

    for (std::size_t at = 0; at < laneCount; at += hn::Lanes(tag)) {
        put(velocities.u[0], at, get(lanes.du, at));
        put(velocities.v[0], at, get(lanes.dv, at));
        put(velocities.effort[0], at, get(lanes.gain, at));
        put(lanes.lastStep, at, min(get(lanes.nextStep, at), get(lanes.horizon, at) - get(lanes.time, at)));
    }

    evaluateStage<1>(lanes, velocities);
    evaluateStage<2>(lanes, velocities);
    evaluateStage<3>(lanes, velocities);
    evaluateStage<4>(lanes, velocities);
    evaluateStage<5>(lanes, velocities);
    evaluateStage<6>(lanes, velocities);
    return concludeSteps(lanes, velocities);
}

const char* nameOfTarget() {
    return hwy::TargetName(HWY_TARGET);
}

} // namespace gainplane::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gainplane {

HWY_EXPORT(stepLanesOnTarget);
HWY_EXPORT(nameOfTarget);

std::uint64_t stepLanes(Lanes& lanes) {
    return HWY_DYNAMIC_DISPATCH(stepLanesOnTarget)(lanes);
}

std::string vectorInstructionSet() {
    const std::string name = HWY_DYNAMIC_DISPATCH(nameOfTarget)();
    return name == "AVX3" ? "AVX-512" : name;
}

} // namespace gainplane
#endif
