#include "core/measures/Outcome.h"

#include "core/dynamics/LoopStability.h"
#include "core/dynamics/Solution.h"
#include "core/measures/EdgeTrap.h"
#include "core/measures/EquilibriumTrap.h"
#include "core/measures/GroupTrap.h"
#include "core/measures/Recurrence.h"
#include "core/measures/StripTrap.h"
#include "core/measures/Swings.h"
#include "core/model/Coverage.h"
#include "core/model/Setting.h"
#include "core/support/Tolerances.h"

#include <utility>

namespace gainplane {

namespace {

constexpr int mostContinuedSteps = 3000;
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

Hold decideLocally(const VectorField& field, const Point& point, const Range& band) {
    if (const EdgeTrap edge(field, point); edge.isWithin(EdgeTrap::reach)) {
        const Hold hold = edge.decide();
        if (hold == Hold::Held && !band.contains(std::copysign(edgeLogOdds, point.u)))
            return Hold::NotHeld;
        if (hold != Hold::Undecided)
            return hold;
    }
    return isTrappedByEquilibrium(field, LoopState::at(point), band) ? Hold::Held : Hold::Undecided;
}

/// For a run of the ideal loop that was continued to t = `forever` without a local test deciding. It is at rest
/// unless its gain still grows, or it still creeps along an edge.
bool hasComeToRest(const Solution& run) {
    const VectorField& field = run.field();
    constexpr double nearEdge = 1e-6;

    const double rate = run.rates()[V];
    const bool gainGrows = rate * forever >= boundedGrowth;
    const bool gainIsBounded = !gainGrows || std::abs(rate) < termRounding * field.rate.parameters().p;

    const EdgeTrap edge(field, run.point());
    const bool creeps = edge.isWithin(nearEdge) && (!edge.canHold() || gainGrows);

    // A gain that holds x between the edges, and is still falling, has yet to let go of it.
    const Point point = run.point();
    const bool letsGo = rate * forever <= -boundedGrowth && !edge.isWithin(nearEdge) &&
                        point.gain() > largestParameter && -rate > termRounding * field.rate.parameters().p;
    return gainIsBounded && !creeps && !letsGo;
}

/// Whether oscillations of the ideal loop around the x-nullcline at this share do not grow: k = D′ + ḡ·W′ ≤ 0.
bool isDamped(const VectorField& field, const Share& share) {
    const Linear& lever = field.lever.near(share);
    const double restingGain = field.restingGain(share);

    return restingGain > 0 && field.advantage.slope() + restingGain * lever.slope() <=
                                  sumRounding * restingGain * std::abs(lever.slope());
}

bool staysInBand(const VectorField& field, const Point& point, const Range& band) {
    constexpr int turnsOfAnOscillation = 4;

    Solution run(field, point);
    int turns = 0;

    for (int steps = 1; steps <= mostContinuedSteps && run.advance(forever); ++steps) {
        const Point now = run.point();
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
        return turns >= turnsOfAnOscillation && isDamped(field, run.point().share());
    return run.status() == RunStatus::Arrived && hasComeToRest(run);
}

/// Whether the run sits on an equilibrium that its delay or period makes unstable. It can seem at rest there,
/// because the integrator damps any deviation that is below its tolerance.
bool isPoisedUnstably(const VectorField& field, const Point& point) {
    constexpr double poised = 1e-7; // in u
    const ControlLimits& limits = field.limits;
    const Share share = point.share();
    const double slope = field.rate.slopeInLogOdds(point.u);
    if (limits.isInstant() || limits.trigger > 0 || limits.isOnBound(point.gain()) || field.revision.hasKink() ||
        !(std::abs(field.rate(share)) < poised * std::abs(slope)))
        return false;

    const Point slopes = field.slopes(share, point.gain());
    const LinearLoop loop{slopes.u, -slopes.v * slope};
    return loop.isStable() && !loop.isStableUnder(limits.delay, limits.period);
}

/// Where W changes its sign, a huge gain pins x to that pivot, nearer than a double resolves. That is no
/// equilibrium: the gain drifts at a constant speed, and lets go of x or grows for ever, only later than any run
/// can be followed.
bool isPinnedToPivot(const VectorField& field, const Aim& aim, const Point& point) {
    constexpr double unresolved = 1e-8;
    const Share share = point.share();
    const Linear& lever = field.lever.near(share);
    if (!lever.changesSign() || std::abs(share.x - lever.zero()) > unresolved ||
        std::abs(aim.target - lever.zero()) <= 2 * unresolved ||
        point.gain() * unresolved < std::abs(field.advantage(share)) || field.advantage.snapped(lever.zero()) == 0)
        return false;

    const Range rates =
        field.rate.valuesBetween(Share::fromLogOdds(point.u - 1e-3), Share::fromLogOdds(point.u + 1e-3));
    return rates != Range{0, 0} && !field.limits.isOnBound(point.gain());
}

/// The local tests that hold under any protocol and any limits of the controller.
std::optional<Outcome> outcomeIfTrapped(const VectorField& field, const LoopState& run, const Range& band,
                                        bool isAtTarget) {
    const Hold hold = decideByStrip(field, run, band);
    if (hold == Hold::Runaway)
        return Outcome::Runaway;
    if (hold == Hold::Held || isTrappedByEquilibrium(field, run, band))
        return outcomeOf(true, isAtTarget);

    return std::nullopt;
}

/// The state must be trapped by an edge or an equilibrium. Where no local test decides that, the run is continued
/// to see whether x stays and g stays bounded.
Outcome judgeIdealLoop(const VectorField& field, const Aim& aim, const Point& end, bool isAtTarget) {
    const Range band = isAtTarget ? aim.band() : aim.bandAround(end.share().x);
    const Hold hold = decideLocally(field, end, band);
    if (hold == Hold::Runaway)
        return Outcome::Runaway;
    if (hold == Hold::NotHeld)
        return Outcome::Unsettled;

    // A lever that changes its sign can pin x between the edges while the gain grows.
    if (field.lever.below.changesSign() && decideByStrip(field, LoopState::at(end), band) == Hold::Runaway)
        return Outcome::Runaway;

    const Range allowed = bandToStayIn(aim, end);
    return outcomeOf((hold == Hold::Held && allowed == band) || staysInBand(field, end, allowed), isAtTarget);
}

/// How far a swing may overstep the earlier ones without counting as growth. Steps miss the crests of a regular
/// swing by less than the first. Irregular ones set a new record now and then, however long they have been watched.
constexpr double regularSlack = 0.02;
constexpr double irregularSlack = 0.25;

/// Whether bounded swings over these shares count as held. Away from the target the band is centred on the x at the
/// horizon, which may be one end of a swing. So there the swings must fit into half of the band.
bool swingsFit(const Range& shares, const Aim& aim, bool isAtTarget) {
    return shares.size() <= (isAtTarget ? 2 * aim.width : aim.width);
}

/// Under a trigger with a period the swings need never repeat, and a rare one can reach farther than all before it.
/// So they are watched for longer, unless they are bounded and keep well inside the band.
bool needsLongerWatch(const Swings& swings, const Aim& aim, bool isAtTarget) {
    constexpr double clearOfEdge = 0.6;
    const Range inner{aim.target - clearOfEdge * aim.width, aim.target + clearOfEdge * aim.width};
    return !swings.areBounded(regularSlack) || (isAtTarget && swings.shares().within(inner) != swings.shares());
}

/// A gain that fades never stands still in ln g. In the plane a strip traps such a run. Groups can rest without
/// one, so for them a gain that no longer bears on x, and goes on falling, counts as standing still.
Point withoutFadedGain(const Point& point, const VectorField& field) {
    constexpr double fadedLogGain = -20;
    return point.v < fadedLogGain && field.rate(point.share()) < 0 ? Point{point.u, fadedLogGain} : point;
}

Outcome judgeByContinuing(LoopRun& run, const Aim& aim) {
    const Point end = run.point();
    const Range allowed = bandToStayIn(aim, end);
    const bool isAtTarget = aim.band().contains(end.u);

    // With a delay each test scans the history, so tests are made less often. With a period or a trigger each
    // update of the gain costs a step, so more steps are allowed.
    const ControlLimits& limits = run.field().limits;
    const int spacing = limits.delay > 0 ? 8 * stepsBetweenTests : stepsBetweenTests;
    const int usualSteps = limits.updates() ? 4 * mostContinuedSteps : mostContinuedSteps;
    const bool isIrregular = limits.trigger > 0 && limits.period > 0;
    const int longestWatch = isIrregular ? 8 * usualSteps : usualSteps;

    const bool mayRecur = limits.trigger > 0 && limits.period == 0 && limits.delay == 0;

    Swings swings;
    Recurrence recurrence(run.loop().controller().updates());
    run.relax();
    double earlierLogGain = end.v; // It ends up as ln g at t = `forever` / 1000.

    for (int steps = 1, stretchEnd = usualSteps / 2; run.advance(forever); ++steps) {
        const Point now = run.point();
        if (!allowed.contains(now.u))
            return Outcome::Unsettled;

        if (mayRecur && recurrence.observe(now, run.loop().controller().updates()))
            return outcomeOf(swingsFit(recurrence.shares(), aim, isAtTarget), isAtTarget);
        if (steps % spacing == 0)
            if (const auto outcome = outcomeIfTrapped(run.field(), run.loopState(), allowed, isAtTarget))
                return *outcome;

        if (run.step().time < forever / 1000)
            earlierLogGain = now.v;
        swings.observe(run.groups().empty() ? now : withoutFadedGain(now, run.field()), run.step().duration);
        if (steps < stretchEnd)
            continue;
        if (steps >= longestWatch || (steps >= usualSteps && !needsLongerWatch(swings, aim, isAtTarget)))
            break;

        swings.beginStretch();
        stretchEnd *= 2;
    }

    if (const auto planar = planarFieldAt(run.field(), run.loopState());
        planar && isPoisedUnstably(*planar, run.point()))
        return Outcome::Unsettled;

    if (run.status() == RunStatus::Running)
        return outcomeOf(swings.areBounded(isIrregular ? irregularSlack : regularSlack) &&
                             swingsFit(swings.shares(), aim, isAtTarget),
                         isAtTarget);
    if (run.status() == RunStatus::Diverged)
        return Outcome::Runaway;

    // At rest the gain's rate is rounding, so what counts is that the gain is where it was.
    // A huge gain that is still falling has yet to let go of x.
    const double growth = run.state()[V] - earlierLogGain;
    const bool gainIsBounded = (run.point().gain() > largestParameter ? std::abs(growth) : growth) < boundedGrowth;
    return outcomeOf(run.status() == RunStatus::Arrived && gainIsBounded, isAtTarget);
}

} // namespace

std::optional<Outcome> judgeStop(double logGain, double time, double horizon) {
    if (logGain >= logGainCeiling)
        return Outcome::Runaway;
    return time < horizon ? std::optional(Outcome::Failed) : std::nullopt;
}

LoopKind loopKindOf(const Model& model) {
    return idealCoverage.covers(model) ? LoopKind::Ideal : LoopKind::Other;
}

Outcome judgeLateMean(const Aim& aim, double xLate) {
    return outcomeOf(true, aim.shares().contains(xLate));
}

std::optional<Outcome> judgeState(const VectorField& field, const Aim& aim, const LoopState& end, LoopKind loop) {
    if (isPinnedToPivot(field, aim, end.point))
        return decideByStrip(field, end, bandToStayIn(aim, end.point)) == Hold::Runaway ? Outcome::Runaway
                                                                                        : Outcome::Unsettled;

    const bool isAtTarget = aim.band().contains(end.point.u);
    if (std::abs(end.point.u) >= edgeLogOdds && !isAtTarget)
        return Outcome::Elsewhere;
    if (loop == LoopKind::Ideal)
        return judgeIdealLoop(field, aim, end.point, isAtTarget);
    return outcomeIfTrapped(field, end, bandToStayIn(aim, end.point), isAtTarget);
}

Outcome judgeRun(LoopRun& run, const Aim& aim, LoopKind loop) {
    const auto outcome = judgeState(run.field(), aim, run.loopState(), loop);
    return outcome ? *outcome : judgeByContinuing(run, aim);
}

} // namespace gainplane
