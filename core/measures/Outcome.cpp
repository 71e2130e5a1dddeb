#include "core/measures/Outcome.h"

#include "core/dynamics/LoopStability.h"
#include "core/dynamics/Path.h"
#include "core/measures/EdgeTrap.h"
#include "core/measures/EquilibriumTrap.h"
#include "core/measures/StripTrap.h"
#include "core/model/Setting.h"
#include "core/support/Numerics.h"

#include <utility>

namespace gainplane {

namespace {

constexpr int mostSteps = 3000;
constexpr int stepsBetweenTests = 4;

/// The band in which a run that ends here must stay.
Range bandToStayIn(const Aim& aim, const Point& end) {
    const Range targetBand = aim.band();
    if (targetBand.contains(end.u))
        return targetBand;

    // A run that is still creeping into the target's band has not settled elsewhere.
    const Range around = aim.bandAround(end.share().x);
    if (end.u > targetBand.high)
        return {std::max(around.low, targetBand.high), around.high};
    return {around.low, std::min(around.high, targetBand.low)};
}

Outcome outcomeOf(bool stays, bool isAtTarget) {
    if (!stays)
        return Outcome::Unsettled;
    return isAtTarget ? Outcome::Reached : Outcome::Elsewhere;
}

/// How far a continued run ranges in each half of its steps, for one that never gets to the end: recurring events
/// keep the steps short, and so does an oscillation.
class Swings {
public:
    void observe(const Point& point, double duration, bool isLater) {
        m_durations[isLater ? 1 : 0] += duration;

        // In x, since a run that converges to an edge goes on for ever in u.
        const Point seen{point.share().x, point.v};
        std::optional<Envelope>& half = m_halves[isLater ? 1 : 0];
        half = half.value_or(Envelope::of(seen)).including(seen);

        const int direction = sign(point.v - std::exchange(m_lastLogGain, point.v));
        if (direction != 0 && std::exchange(m_direction, direction) == -direction && isLater)
            ++m_laterTurns;
    }

    /// `widest` is in x.
    bool areBounded(double widest) const {
        constexpr int turnsOfAnOscillation = 8;
        const auto& [earlier, later] = m_halves;
        // Steps that crowd into an instant show nothing of the long run.
        if (!earlier || !later || m_durations[1] < m_durations[0] / 4 || later->u.size() > widest)
            return false;
        if (m_laterTurns >= turnsOfAnOscillation && staysWithin(earlier->u, later->u) &&
            staysWithin(earlier->v, later->v))
            return true;
        return hasDiedDown(earlier->u, later->u) && hasDiedDown(earlier->v, later->v);
    }

private:
    static constexpr double rounding = 1e-12;

    /// All but still, and not starting to move.
    static bool hasDiedDown(const Range& earlier, const Range& later) {
        constexpr double still = 1e-6;
        return later.size() < still && later.size() <= earlier.size() / 2 + rounding;
    }

    static bool staysWithin(const Range& earlier, const Range& later) {
        const double slack = 0.02 * earlier.size() + rounding; // the steps miss the crests by less
        return later.low >= earlier.low - slack && later.high <= earlier.high + slack;
    }

    std::array<std::optional<Envelope>, 2> m_halves;
    std::array<double, 2> m_durations{};
    double m_lastLogGain = 0;
    int m_direction = 0;
    int m_laterTurns = 0;
};

Hold decideLocally(const Field& field, const Point& point, const Range& band) {
    if (const EdgeTrap edge(field, point); edge.isWithin(EdgeTrap::reach)) {
        const Hold hold = edge.decide();
        if (hold == Hold::Held && !band.contains(std::copysign(edgeLogOdds, point.u)))
            return Hold::NotHeld;
        if (hold != Hold::Undecided)
            return hold;
    }
    return isTrappedByEquilibrium(field, Standing::at(point), band) ? Hold::Held : Hold::Undecided;
}

/// Of a continued run of the ideal loop that has lasted for ever without a local test deciding.
bool hasComeToRest(const Field& field, const Integrator& run) {
    constexpr double roundingOfRate = 1e-15;
    constexpr double nearEdge = 1e-6;

    const double rate = run.rates()[V];
    const bool gainGrows = rate * forever >= boundedGrowth;
    const bool gainIsBounded = !gainGrows || std::abs(rate) < roundingOfRate * field.rate.parameters().p;

    const EdgeTrap edge(field, pointOf(run.state()));
    const bool creeps = edge.isWithin(nearEdge) && (!edge.canHold() || gainGrows);
    return gainIsBounded && !creeps;
}

bool staysInBand(const Field& field, const Point& point, const Range& band) {
    constexpr int turnsOfAnOscillation = 4;

    Flow flow(field, point, Integrator::forPathOnly().tolerance);
    Integrator run(flow, point, Integrator::forPathOnly());
    int turns = 0;

    for (int steps = 1; steps <= mostSteps && run.advance(forever); ++steps) {
        const Point now = pointOf(run.state());
        if (!band.contains(now.u))
            return false;

        if (run.step().ratesFrom[V] * run.rates()[V] < 0)
            ++turns;
        if (steps % stepsBetweenTests != 0)
            continue;

        if (const Hold hold = decideLocally(field, now, band); hold != Hold::Undecided)
            return hold == Hold::Held;
    }

    if (run.status() == RunStatus::Running)
        return turns >= turnsOfAnOscillation && isDamped(field, pointOf(run.state()).share());
    return run.status() == RunStatus::Arrived && hasComeToRest(field, run);
}

/// A deviation below the tolerance is damped by the steps, even where a late or rare reading would make it grow.
bool isPoisedUnstably(const Field& field, const Point& point) {
    constexpr double poised = 1e-7; // in u
    const ControlLimits& limits = field.limits;
    const Share share = point.share();
    const double slope = field.rate.slopeInLogOdds(point.u);
    if (limits.isInstant() || limits.trigger > 0 || limits.isOnBound(point.gain()) || field.revision.hasKink() ||
        !(std::abs(field.rate(share)) < poised * std::abs(slope)))
        return false;

    const Point slopes = field.slopes(share, point.gain(), field.lever.near(share));
    const LinearLoop loop{slopes.u, -slopes.v * slope};
    return loop.isStable() && !loop.isStableUnder(limits.delay, limits.period);
}

/// Under any protocol.
std::optional<Outcome> outcomeIfTrapped(const Field& field, const Standing& run, const Range& band,
                                        bool isAtTarget) {
    const Hold hold = decideByStrip(field, run, band);
    if (hold == Hold::Runaway)
        return Outcome::Runaway;
    if (hold == Hold::Held || isTrappedByEquilibrium(field, run, band))
        return outcomeOf(true, isAtTarget);

    return std::nullopt;
}

} // namespace

Outcome judgeIdealLoop(const Field& field, const Aim& aim, const Point& end) {
    const Range targetBand = aim.band();
    const bool isAtTarget = targetBand.contains(end.u);
    if (std::abs(end.u) >= edgeLogOdds && !isAtTarget)
        return Outcome::Elsewhere;

    const Range band = isAtTarget ? targetBand : aim.bandAround(end.share().x);
    const Hold hold = decideLocally(field, end, band);
    if (hold == Hold::Runaway)
        return Outcome::Runaway;
    if (hold == Hold::NotHeld)
        return Outcome::Unsettled;

    // A lever that changes its sign can pin x between the edges while the gain grows.
    if (field.lever.below.changesSign() && decideByStrip(field, Standing::at(end), band) == Hold::Runaway)
        return Outcome::Runaway;

    const Range allowed = bandToStayIn(aim, end);
    return outcomeOf((hold == Hold::Held && allowed == band) || staysInBand(field, end, allowed), isAtTarget);
}

std::optional<Outcome> judgeLocally(const Field& field, const Aim& aim, const Standing& end) {
    const bool isAtTarget = aim.band().contains(end.point.u);
    if (std::abs(end.point.u) >= edgeLogOdds && !isAtTarget)
        return Outcome::Elsewhere;

    return outcomeIfTrapped(field, end, bandToStayIn(aim, end.point), isAtTarget);
}

Outcome judgeByContinuing(Integrator& run, const Flow& flow, const Aim& aim) {
    if (const auto outcome = judgeLocally(flow.field(), aim, flow.standing(run.state())))
        return *outcome;

    const Point end = pointOf(run.state());
    const Range allowed = bandToStayIn(aim, end);
    const bool isAtTarget = aim.band().contains(end.u);

    // A test goes through all the history, and a staircase needs a step for every stair.
    const ControlLimits& limits = flow.field().limits;
    const int spacing = limits.delay > 0 ? 8 * stepsBetweenTests : stepsBetweenTests;
    const int budget = limits.updates() ? 4 * mostSteps : mostSteps;

    Swings swings;
    run.relax();
    double earlierLogGain = end.v; // a thousandth of the way to the end

    for (int steps = 1; steps <= budget && run.advance(forever); ++steps) {
        const Point now = pointOf(run.state());
        if (!allowed.contains(now.u))
            return Outcome::Unsettled;

        if (steps % spacing == 0)
            if (const auto outcome =
                    outcomeIfTrapped(flow.field(), flow.standing(run.state()), allowed, isAtTarget))
                return *outcome;

        if (run.step().time < forever / 1000)
            earlierLogGain = now.v;
        swings.observe(now, run.step().duration, 2 * steps > budget);
    }

    if (isPoisedUnstably(flow.field(), pointOf(run.state())))
        return Outcome::Unsettled;

    // Away from the target the band lies around wherever the run was at its horizon, so only half of it is sure.
    if (run.status() == RunStatus::Running)
        return outcomeOf(swings.areBounded(isAtTarget ? 2 * aim.width : aim.width), isAtTarget);
    if (run.status() == RunStatus::GainCeiling)
        return Outcome::Runaway;

    // At rest the gain's rate is rounding, so what counts is that the gain is where it was.
    // A huge gain that is still falling has yet to let go of x.
    const double growth = run.state()[V] - earlierLogGain;
    const bool gainIsBounded =
        (pointOf(run.state()).gain() > largestParameter ? std::abs(growth) : growth) < boundedGrowth;
    return outcomeOf(run.status() == RunStatus::Arrived && gainIsBounded, isAtTarget);
}

} // namespace gainplane
