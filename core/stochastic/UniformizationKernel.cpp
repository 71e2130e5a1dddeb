// `Uniformization::step` in SIMD lanes, for the steps in which the controller meets no event. Highway compiles this
// file once for each instruction set. The operations and their order are those of one run, so the bits are too.

#include "core/stochastic/UniformizationKernel.h"

#include <numbers>

#include "core/simd/Targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/stochastic/UniformizationKernel.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace gainplane::HWY_NAMESPACE {
namespace {

#include "core/simd/Vector-inl.h"

#include "core/kernel/Kernel-inl.h"
#include "core/stochastic/Drift-inl.h"

inline bool hasNoEvent(const UniformizationLanes& lanes, std::size_t step, double meanWait) {
    std::uint64_t events = 0;
    for (std::size_t at = 0; at < agentLaneCount; at += hn::Lanes(tag)) {
        const Real duration = get(lanes.waits[step], at) * meanWait;
        const Real change = get(lanes.slope, at) * duration;
        const Real own = get(lanes.own, at) + change;

        events |= bitsOf(!(get(lanes.time, at) + duration < get(lanes.until, at) && own >= get(lanes.ownLow, at) &&
                           own <= get(lanes.ownHigh, at) && abs(change) < smallChange));
    }
    return events == 0;
}

inline void drift(UniformizationLanes& lanes, std::size_t at, Real duration, const Range& band) {
    Drift now{get(lanes.time, at),    get(lanes.own, at),       get(lanes.slope, at),
              get(lanes.follows, at), get(lanes.gain, at),      get(lanes.effort, at),
              get(lanes.peak, at),    get(lanes.countTime, at), get(lanes.lastOutside, at)};
    driftBy(now, duration, get(lanes.count, at), band);

    put(lanes.time, at, now.time);
    put(lanes.own, at, now.own);
    put(lanes.gain, at, now.gain);
    put(lanes.effort, at, now.effort);
    put(lanes.peak, at, now.peak);
    put(lanes.countTime, at, now.countTime);
    put(lanes.lastOutside, at, now.lastOutside);
}

inline void lookUpSlopes(UniformizationLanes& lanes, const double* rates) {
    constexpr hn::RebindToSigned<Tag> indexTag;
    constexpr double shift = 0x1p52; // puts a whole number in the last bits; AVX2 has no such conversion

    for (std::size_t at = 0; at < agentLaneCount; at += hn::Lanes(tag)) {
        const auto counts = hn::BitCast(indexTag, hn::Xor((get(lanes.count, at) + shift).raw, hn::Set(tag, shift)));
        const Real rate = hn::GatherIndex(tag, rates, counts);
        put(lanes.slope, at, min(max(rate, get(lanes.slopeLow, at)), get(lanes.slopeHigh, at)));
    }
}

} // namespace

HWY_FLATTEN std::size_t takeStepsOnTarget(UniformizationLanes& lanes, const AgentSetup& setup, std::size_t step) {
    const double eta = setup.field.revision.eta;
    const double mutation = setup.field.revision.mutation;
    const double agents = setup.agents;
    const double totalRate = agents * (1 + mutation);
    const double meanWait = 1 / totalRate;
    const gainplane::Linear& fixedLever = setup.field.lever.above;
    const Linear lever{fixedLever.atZero, fixedLever.atOne};
    const Range band = setup.band;

    for (; step < RandomGenerator::blockSize && hasNoEvent(lanes, step, meanWait); ++step) {
        for (std::size_t at = 0; at < agentLaneCount; at += hn::Lanes(tag))
            drift(lanes, at, get(lanes.waits[step], at) * meanWait, band);

        for (std::size_t at = 0; at < agentLaneCount; at += hn::Lanes(tag)) {
            const Real gain = get(lanes.gain, at);
            const Real count = get(lanes.count, at);
            const Real clock = get(lanes.picks[step], at) * totalRate;

            // The agent leaves its action, and then takes one.
            const Real others = count - choose(clock < count, 1.0, 0.0);
            const Linear game{get(lanes.gameAtZero, at), get(lanes.gameAtOne, at)};
            const PayoffDifference difference = payoffDifference({others, agents - 1 - others}, gain, game, lever);
            const Mask takesFirst =
                logitChoosesFirst(difference, agents - 1, eta, get(lanes.acceptances[step], at));
            Real next = others + choose(takesFirst, 1.0, 0.0);
            if (mutation > 0)
                next = choose(clock < agents, next,
                              count + choose(min((clock - agents) / mutation, agents - 1) < count, -1.0, 1.0));

            put(lanes.count, at, next);
        }
        lookUpSlopes(lanes, setup.rates.data());
    }
    return step;
}

} // namespace gainplane::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gainplane {

HWY_EXPORT(takeStepsOnTarget);

std::size_t stepWithoutEvents(UniformizationLanes& lanes, const AgentSetup& setup, std::size_t step) {
    return HWY_DYNAMIC_DISPATCH(takeStepsOnTarget)(lanes, setup, step);
}

} // namespace gainplane
#endif
