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
#include "core/stochastic/AgentChoice-inl.h"
#include "core/stochastic/Drift-inl.h"

using Values = UniformizationLanes::Values;

inline LaneSet eventsIn(const UniformizationLanes& lanes, const double* waits, double meanWait) {
    LaneSet events = 0;
    for (std::size_t at = 0; at < agentLaneCount; at += hn::Lanes(tag)) {
        const Real duration = get(waits, at) * meanWait;
        const Real change = get(lanes.slope, at) * duration;
        const Real own = get(lanes.own, at) + change;

        events |= bitsOf(!(get(lanes.time, at) + duration < get(lanes.until, at) && own >= get(lanes.ownLow, at) &&
                           own <= get(lanes.ownHigh, at) && abs(change) < smallChange))
                  << at;
    }
    return events & lanes.active;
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

/// The ring of a clock, in some lanes.
struct Ring {
    Real agent;
    Real fraction; ///< Uniform, to pick a neighbour.
    Mask mutates;
};

/// The neighbourhoods of one agent in each lane.
struct Neighbourhoods {
    Values playsFirst;
    Values firsts;
    Values degree;

    void set(std::size_t lane, const scalar::Neighbourhood& around) {
        playsFirst[lane] = static_cast<double>(around.playsFirst);
        firsts[lane] = around.firsts;
        degree[lane] = around.degree;
    }

    Neighbourhood operator[](std::size_t at) const {
        return {get(playsFirst, at) > 0.0, get(firsts, at), get(degree, at)};
    }
};

/// Lets the agent whose clock rings revise, in every lane.
template <BoundedRule Rule>
class Reviser {
public:
    Reviser(UniformizationLanes& lanes, const AgentSetup& setup) : m_lanes(lanes), m_setup(setup) {}

    double meanWait() const { return 1 / m_totalRate; }

    /// As in `WellMixedPopulation`, the first `count` agents stand for those on action 1.
    void reviseWellMixed(const double* picks, const double* variates) {
        for (std::size_t at = 0; at < agentLaneCount; at += hn::Lanes(tag)) {
            const Real count = get(m_lanes.count, at);
            const auto around = [&](Real agent) {
                return Neighbourhood{agent < count, count - choose(agent < count, 1.0, 0.0), m_agents - 1};
            };

            const Ring ring = ringAt(get(picks, at));
            const auto meet = [&] {
                const Real index = floor(ring.fraction * (m_agents - 1));
                return around(index + choose(index >= ring.agent, 1.0, 0.0));
            };
            decide(at, ring.mutates, around(ring.agent), meet, get(variates, at));
        }
    }

    /// The neighbourhoods are looked up a lane at a time. Only those in `switching` change theirs.
    void reviseOnNetworks(const double* picks, const double* variates, LaneSet switching) {
        Values agents;
        Values fractions;
        for (std::size_t at = 0; at < agentLaneCount; at += hn::Lanes(tag)) {
            const Ring ring = ringAt(get(picks, at));
            put(agents, at, ring.agent);
            put(fractions, at, ring.fraction);
        }

        Neighbourhoods own;
        Neighbourhoods met;
        for (std::size_t lane = 0; lane < agentLaneCount; ++lane) {
            const NetworkPopulation& population = *m_lanes.networks[lane];
            const auto agent = static_cast<Agent>(agents[lane]);
            own.set(lane, population.around(agent));
            if constexpr (Rule == BoundedRule::Fermi)
                met.set(lane, population.around(population.neighbourOf(
                                  agent, static_cast<Agent>(fractions[lane] * own.degree[lane]))));
        }

        LaneSet switches = 0;
        for (std::size_t at = 0; at < agentLaneCount; at += hn::Lanes(tag))
            switches |=
                bitsOf(decide(
                    at, ringAt(get(picks, at)).mutates, own[at], [&] { return met[at]; }, get(variates, at)))
                << at;

        // A switch that is not applied must not be counted, or the count would run off the table of rates.
        forEachBit(switches & ~switching,
                   [&](std::size_t lane) { m_lanes.count[lane] = m_lanes.networks[lane]->count(); });
        forEachBit(switches & switching, [&](std::size_t lane) {
            m_lanes.networks[lane]->switchIf(true, static_cast<Agent>(agents[lane]));
        });
    }

private:
    Ring ringAt(Real pick) const {
        const Real clock = pick * m_totalRate;
        const Mask mutates = clock >= m_agents;
        const Real revising = floor(clock);
        if (m_mutation == 0)
            return {revising, clock - revising, mutates};
        return {choose(mutates, floor(min((clock - m_agents) / m_mutation, m_agents - 1)), revising),
                clock - revising, mutates};
    }

    /// Counts the switches, and returns them.
    template <class Meeting>
    Mask decide(std::size_t at, Mask mutates, const Neighbourhood& agent, const Meeting& meet, Real variate) {
        const Real count = get(m_lanes.count, at);
        const Mask isAbove = count >= m_firstAboveSwitch;
        const auto payoff = [&](std::size_t i) { return get(m_lanes.game[i], at); };
        const auto weight = [&](std::size_t i) {
            return m_firstAboveSwitch > 0 ? choose(isAbove, m_weights[1][i], m_weights[0][i])
                                          : Real(m_weights[1][i]);
        };
        const AgentPayoffs payoffs{{payoff(0), payoff(1), payoff(2), payoff(3)},
                                   {weight(0), weight(1), weight(2), weight(3)}};

        const Mask switches =
            mutates || switchesOnRevising<Rule>(payoffs, get(m_lanes.gain, at), m_eta, agent, meet, variate);
        put(m_lanes.count, at, count + choose(switches, choose(agent.playsFirst, -1.0, 1.0), 0.0));
        return switches;
    }

    UniformizationLanes& m_lanes;
    const AgentSetup& m_setup;
    std::array<Weights, 2> m_weights = m_setup.weights;
    double m_firstAboveSwitch = m_setup.firstAboveSwitch;
    double m_eta = m_setup.field.revision.eta;
    double m_mutation = m_setup.field.revision.mutation;
    double m_agents = m_setup.agents;
    double m_totalRate = m_agents * (1 + m_mutation);
};

template <BoundedRule Rule>
HWY_FLATTEN HWY_NOINLINE LaneEvents takeSteps(UniformizationLanes& lanes, const AgentSetup& setup, LaneEvents first,
                                              std::size_t end) {
    Reviser<Rule> reviser(lanes, setup);
    const RandomLanes::Block& draws = lanes.random.block();
    const double meanWait = reviser.meanWait();
    const Range band = setup.band;

    for (std::size_t row = first.row; row < end; ++row) {
        const std::size_t offset = row * agentLaneCount;
        if (const LaneSet events = eventsIn(lanes, &draws.waits[offset], meanWait) & ~first.lanes; events != 0)
            return {row, events};

        for (std::size_t at = 0; at < agentLaneCount; at += hn::Lanes(tag))
            drift(lanes, at, get(draws.waits, offset + at) * meanWait, band);

        if (setup.graph)
            reviser.reviseOnNetworks(&draws.picks[offset], &draws.acceptances[offset], lanes.active & ~first.lanes);
        else
            reviser.reviseWellMixed(&draws.picks[offset], &draws.acceptances[offset]);

        // With a period, ln g has no slope: it moves only at the readings.
        if (setup.field.limits.period == 0)
            lookUpSlopes(lanes, setup.rates.data());
    }
    return {end, 0};
}

} // namespace

LaneEvents takeStepsOnTarget(UniformizationLanes& lanes, const AgentSetup& setup, LaneEvents first,
                             std::size_t end) {
    return withRuleOf(*setup.field.revision.protocol,
                      [&](auto rule) { return takeSteps<rule()>(lanes, setup, first, end); });
}

} // namespace gainplane::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gainplane {

HWY_EXPORT(takeStepsOnTarget);

LaneEvents stepWithoutEvents(UniformizationLanes& lanes, const AgentSetup& setup, LaneEvents first,
                             std::size_t end) {
    return HWY_DYNAMIC_DISPATCH(takeStepsOnTarget)(lanes, setup, first, end);
}

} // namespace gainplane
#endif
