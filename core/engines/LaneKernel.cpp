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

#include "core/dynamics/Sliding-inl.h"
#include "core/engines/LaneRates-inl.h"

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

using Stages = std::array<StageRates, stageCount>;

template <std::size_t Count>
Real weighted(const Row& weights, const Stages& stages, Values StageRates::*rate, std::size_t at) {
    Real sum = weights[0] * get(stages[0].*rate, at);

    HWY_UNROLL(7)
    for (std::size_t stage = 1; stage < Count; ++stage)
        sum = sum + weights[stage] * get(stages[stage].*rate, at);
    return sum;
}

inline void putIf(Mask condition, Values& values, std::size_t at, Real vector) {
    put(values, at, choose(condition, vector, get(values, at)));
}

/// The rates at the start of a step are those at the end of the last. But most steps of a staircase begin with an
/// update of the gain, so its rates are taken afresh.
inline void beginSteps(Lanes& lanes, std::size_t width, StageRates& first) {
    if (lanes.needs.staircases) {
        evaluateGains(width, lanes.enacted, first.effort);
        evaluateRates(lanes, width, 0, lanes.u.value, first);

        for (std::size_t at = 0; at < width; at += hn::Lanes(tag)) {
            const Mask isStaircase = isSet(lanes.isStaircase, at);
            putIf(isStaircase, lanes.u.rate, at, get(first.u, at));
            putIf(isStaircase, lanes.v.rate, at, get(first.v, at));
            putIf(isStaircase, lanes.effort.rate, at, get(first.effort, at));
        }
    }

    for (std::size_t at = 0; at < width; at += hn::Lanes(tag)) {
        put(first.u, at, get(lanes.u.rate, at));
        put(first.v, at, get(lanes.v.rate, at));
        put(first.effort, at, get(lanes.effort.rate, at));
        put(lanes.lastTime, at, get(lanes.time, at));
        put(lanes.lastStep, at, min(get(lanes.nextStep, at), get(lanes.stopTime, at) - get(lanes.time, at)));
    }
}

/// Stores u and v at a stage as the end of the step. The last stage is that end, and overwrites the earlier ones.
template <std::size_t Stage>
HWY_FLATTEN void evaluateStage(Lanes& lanes, std::size_t width, Stages& stages) {
    for (std::size_t at = 0; at < width; at += hn::Lanes(tag)) {
        const Real step = get(lanes.lastStep, at);
        put(lanes.u.to, at,
            get(lanes.u.value, at) + step * weighted<Stage>(tableau[Stage], stages, &StageRates::u, at));
        put(lanes.v.to, at,
            get(lanes.v.value, at) + step * weighted<Stage>(tableau[Stage], stages, &StageRates::v, at));
    }

    Values& gain = stages[Stage].effort;
    if (lanes.needs.smoothGains)
        evaluateGains(width, lanes.v.to, gain);
    if (lanes.needs.staircases)
        for (std::size_t at = 0; at < width; at += hn::Lanes(tag))
            put(gain, at,
                choose(isSet(lanes.isStaircase, at), get(lanes.effort.rate, at),
                       lanes.needs.smoothGains ? get(gain, at) : 0.0));
    evaluateRates(lanes, width, Stage, lanes.u.to, stages[Stage]);
}

inline void recordStep(Lanes::Motion& motion, const Stages& stages, Values StageRates::*rate, Real step,
                       std::size_t at) {
    put(motion.from, at, get(motion.value, at));
    put(motion.rateFrom, at, get(stages.front().*rate, at));
    put(motion.rateTo, at, get(stages.back().*rate, at));
    put(motion.quarticTerm, at, step * weighted<stageCount>(denseOutputCoefficients, stages, rate, at));
}

/// Whether the step just tried may have gone outside a range. One that turns reaches farther than its end, though
/// not as far as its first velocity would take it.
inline Mask mayLeave(const Lanes::Motion& motion, const Lanes::Ranges& ranges, Real step, std::size_t at) {
    const Real low = get(ranges.low, at);
    const Real high = get(ranges.high, at);
    const Mask turns = get(motion.rateFrom, at) * get(motion.rateTo, at) < 0.0;

    return isOutside(get(motion.to, at), low, high) ||
           (turns && isOutside(get(motion.from, at) + step * get(motion.rateFrom, at), low, high));
}

/// Whether a margin may have fallen below 0 in that step. Between two stages it dips by far less than it varies
/// over all of them.
inline Mask mayFall(const Stages& stages, Values StageRates::*margin, Real sign, std::size_t at) {
    Real least = sign * get(stages[1].*margin, at);
    Real greatest = least;
    for (std::size_t stage = 2; stage < stageCount; ++stage) {
        least = min(least, sign * get(stages[stage].*margin, at));
        greatest = max(greatest, sign * get(stages[stage].*margin, at));
    }
    return least < 0.5 * (greatest - least);
}

/// Whether the own gain may have met its trigger or a bound, or have been let go by one, or the choice have
/// changed.
inline Mask mayHoldEvent(const Lanes& lanes, const Stages& stages, Real step, std::size_t at) {
    const Mask ofGain =
        mayLeave(lanes.v, lanes.gainWatch, step, at) || mayFall(stages, &StageRates::psi, get(lanes.bound, at), at);
    if (protocols[lanes.protocol].response != Response::Step)
        return ofGain;
    return ofGain || (mayFall(stages, &StageRates::margin, 1.0, at) && !isSet(lanes.holdsShare, at));
}

/// The steepest of the secants of ψ between some of the stages.
inline Real steepnessAt(const Stages& stages, std::size_t at) {
    const auto secant = [&](const StageRates& from, const StageRates& to) {
        return abs(get(to.v, at) - get(from.v, at)) / (abs(get(to.read, at) - get(from.read, at)) + sumRounding);
    };
    return max(max(secant(stages[1], stages[2]), secant(stages[2], stages[3])), secant(stages[3], stages.back()));
}

/// The error of the step just tried, divided by the tolerance.
inline Real errorAt(const Lanes& lanes, const Stages& stages, std::size_t at) {
    const auto estimate = [&](Values StageRates::*rate) {
        return weighted<stageCount>(errorWeights, stages, rate, at);
    };
    const Real from = get(lanes.u.value, at);
    const Real inShare = get(lanes.sensitivity, at) * errorInLogarithm(estimate(&StageRates::u), from);
    const Real inGain = errorInLogarithm(estimate(&StageRates::v), get(lanes.v.value, at));
    const Real inEffort = errorInEffort(estimate(&StageRates::effort), get(lanes.effort.to, at));
    const Real error = get(lanes.lastStep, at) * max(max(inShare, inGain), inEffort) * (1 / screenTolerance);

    // A maximum can drop a NaN, which a sum keeps.
    constexpr double largest = 1e300;
    const Mask isFinite = error < largest && inShare + inGain < largest;
    return choose(isFinite && !leapsOverInterior(from, get(lanes.u.to, at)), error, unusableStep);
}

/// Accepts or rejects the step in each lane, sizes the next one, and flags the lanes that need attention.
inline void concludeStep(Lanes& lanes, const Stages& stages, std::size_t at, LaneFlags& flags) {
    const Real step = get(lanes.lastStep, at);
    put(lanes.effort.to, at,
        get(lanes.effort.value, at) +
            step * weighted<stageCount - 1>(tableau.back(), stages, &StageRates::effort, at));
    recordStep(lanes.u, stages, &StageRates::u, step, at);
    recordStep(lanes.v, stages, &StageRates::v, step, at);

    Real error = errorAt(lanes, stages, at);
    Mask isEventful =
        (mayPeak(get(lanes.v.rateFrom, at), get(lanes.v.rateTo, at)) && !isSet(lanes.isStaircase, at)) ||
        mayEnterBand(get(lanes.u.from, at), get(lanes.u.to, at), step * get(lanes.u.rateFrom, at),
                     step * get(lanes.u.rateTo, at), get(lanes.band.low, at), get(lanes.band.high, at));
    if (lanes.needs.events) {
        recordStep(lanes.effort, stages, &StageRates::effort, step, at);
        isEventful = isEventful || mayHoldEvent(lanes, stages, step, at);
    }
    if (lanes.needs.borders) {
        error = choose(mayLeave(lanes.u, lanes.reach, step, at), unusableStep, error);
        isEventful = isEventful || mayLeave(lanes.u, lanes.watch, step, at);
    }
    if (lanes.needs.delays)
        put(lanes.steepness, at, steepnessAt(stages, at));

    const Mask accepted = error <= 1.0;
    const Real stopTime = get(lanes.stopTime, at);
    const Real time = get(lanes.time, at);
    const Mask stops = accepted && step >= stopTime - time;

    // A step that was shortened to end at the stop time says little of how long the next may be.
    put(lanes.nextStep, at, max(step * stepFactor(error, errorOrder), choose(stops, get(lanes.nextStep, at), 0.0)));
    put(lanes.attempts, at, get(lanes.attempts, at) + 1.0);
    putIf(accepted, lanes.time, at, choose(stops, stopTime, time + step));

    const auto accept = [&](Lanes::Motion& motion, const Values& rate) {
        putIf(accepted, motion.value, at, get(motion.to, at));
        putIf(accepted, motion.rate, at, get(rate, at));
    };
    accept(lanes.u, stages.back().u);
    accept(lanes.v, stages.back().v);
    accept(lanes.effort, stages.back().effort);

    const Mask isTooHard = get(lanes.attempts, at) > mostLaneAttempts ||
                           get(lanes.enacted, at) + get(lanes.v.value, at) > highestLaneLogGain ||
                           abs(get(lanes.u.value, at)) > get(lanes.deepest, at);
    flags.accepted |= bitsOf(accepted) << at;
    flags.eventful |= bitsOf(accepted && isEventful) << at;
    flags.stopped |= bitsOf(stops) << at;
    flags.tooHard |= bitsOf(isTooHard) << at;
}

HWY_FLATTEN LaneFlags concludeSteps(Lanes& lanes, std::size_t width, const Stages& stages) {
    LaneFlags flags;
    for (std::size_t at = 0; at < width; at += hn::Lanes(tag))
        concludeStep(lanes, stages, at, flags);

    const LaneSet active = lanes.active;
    return {flags.accepted & active, flags.eventful & active, flags.stopped & active, flags.tooHard & active};
}

/// A search asks for a few runs at a time, and should not pay for the lanes beyond them.
inline std::size_t widthOf(const Lanes& lanes) {
    return hwy::RoundUpTo(static_cast<std::size_t>(std::bit_width(lanes.active)), hn::Lanes(tag));
}

} // namespace

void readOnTarget(Lanes& lanes, LaneValues& rates) {
    evaluatePsiAt(lanes, widthOf(lanes), lanes.reading, rates);
}

LaneFlags stepLanesOnTarget(Lanes& lanes) {
    const std::size_t width = widthOf(lanes);
    Stages stages;

    beginSteps(lanes, width, stages.front());
    evaluateStage<1>(lanes, width, stages);
    evaluateStage<2>(lanes, width, stages);
    evaluateStage<3>(lanes, width, stages);
    evaluateStage<4>(lanes, width, stages);
    evaluateStage<5>(lanes, width, stages);
    evaluateStage<6>(lanes, width, stages);
    return concludeSteps(lanes, width, stages);
}

const char* nameOfTarget() {
    return hwy::TargetName(HWY_TARGET);
}

} // namespace gainplane::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gainplane {

HWY_EXPORT(stepLanesOnTarget);
HWY_EXPORT(readOnTarget);
HWY_EXPORT(nameOfTarget);

LaneFlags stepLanes(Lanes& lanes) {
    return HWY_DYNAMIC_DISPATCH(stepLanesOnTarget)(lanes);
}

LaneValues ratesOfReadings(Lanes& lanes) {
    LaneValues rates{};
    HWY_DYNAMIC_DISPATCH(readOnTarget)(lanes, rates);
    return rates;
}

std::string vectorInstructionSet() {
    const std::string name = HWY_DYNAMIC_DISPATCH(nameOfTarget)();
    return name == "AVX3" ? "AVX-512" : name;
}

} // namespace gainplane
#endif
