#include "core/measures/Outcome.h"

#include "core/dynamics/Flow.h"
#include "core/dynamics/Path.h"
#include "core/measures/EdgeTrap.h"
#include "core/measures/EquilibriumTrap.h"
#include "core/measures/StripTrap.h"
#include "core/model/Setting.h"

namespace gainplane {

namespace {

constexpr int mostSteps = 3000;
constexpr int stepsBetweenTests = 4;

/// The band in which a run that ends here must stay.
Range bandToStayIn(const Range& targetBand, const Point& end) {
    if (targetBand.contains(end.u))
        return targetBand;

    // A run that is still creeping into the target's band has not settled elsewhere.
    const Range around = bandAround(end.share().x);
    if (end.u > targetBand.high)
        return {std::max(around.low, targetBand.high), around.high};
    return {around.low, std::min(around.high, targetBand.low)};
}

Outcome outcomeOf(bool stays, bool isAtTarget) {
    if (!stays)
        return Outcome::Unsettled;
    return isAtTarget ? Outcome::Reached : Outcome::Elsewhere;
}

/// Whether a coordinate that ranged over `earlier` and then over `later` is all but still, and not starting to
/// move.
bool hasDiedDown(const Range& earlier, const Range& later) {
    constexpr double still = 1e-6;
    constexpr double rounding = 1e-12;
    return later.size() < still && later.size() <= earlier.size() / 2 + rounding;
}

Hold decideLocally(const Field& field, const Point& point, const Range& band) {
    if (const EdgeTrap edge(field, point); edge.isWithin(bandWidth)) {
        const Hold hold = edge.decide();
        if (hold == Hold::Held && !band.contains(std::copysign(edgeLogOdds, point.u)))
            return Hold::NotHeld;
        if (hold != Hold::Undecided)
            return hold;
    }
    return isTrappedByEquilibrium(field, point, band) ? Hold::Held : Hold::Undecided;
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

/// Under any protocol.
std::optional<Outcome> outcomeIfTrapped(const Field& field, const Point& point, const Range& band,
                                        bool isAtTarget) {
    const Hold hold = decideByStrip(field, point, band);
    if (hold == Hold::Runaway)
        return Outcome::Runaway;
    if (hold == Hold::Held || isTrappedByEquilibrium(field, point, band))
        return outcomeOf(true, isAtTarget);

    return std::nullopt;
}

} // namespace

Outcome judgeIdealLoop(const Field& field, double target, const Point& end) {
    const Range targetBand = bandAround(target);
    const bool isAtTarget = targetBand.contains(end.u);
    if (std::abs(end.u) >= edgeLogOdds && !isAtTarget)
        return Outcome::Elsewhere;

    const Range band = isAtTarget ? targetBand : bandAround(end.share().x);
    const Hold hold = decideLocally(field, end, band);
    if (hold == Hold::Runaway)
        return Outcome::Runaway;
    if (hold == Hold::NotHeld)
        return Outcome::Unsettled;

    // A lever that changes its sign can pin x between the edges while the gain grows.
    if (field.lever.below.changesSign() && decideByStrip(field, end, band) == Hold::Runaway)
        return Outcome::Runaway;

    const Range allowed = bandToStayIn(targetBand, end);
    return outcomeOf((hold == Hold::Held && allowed == band) || staysInBand(field, end, allowed), isAtTarget);
}

std::optional<Outcome> judgeLocally(const Field& field, double target, const Point& end) {
    const Range targetBand = bandAround(target);
    const bool isAtTarget = targetBand.contains(end.u);
    if (std::abs(end.u) >= edgeLogOdds && !isAtTarget)
        return Outcome::Elsewhere;

    return outcomeIfTrapped(field, end, bandToStayIn(targetBand, end), isAtTarget);
}

Outcome judgeByContinuing(Integrator& run, double target, const Field* field) {
    const Point end = pointOf(run.state());
    if (const auto outcome = field != nullptr ? judgeLocally(*field, target, end) : std::nullopt)
        return *outcome;

    const Range targetBand = bandAround(target);
    const Range allowed = bandToStayIn(targetBand, end);

    // How far u and v range in each half of the steps.
    std::array<std::optional<Envelope>, 2> halves;
    run.relax();
    double earlierLogGain = end.v; // a thousandth of the way to the end

    for (int steps = 0; steps < mostSteps && run.advance(forever); ++steps) {
        const Point now = pointOf(run.state());
        if (!allowed.contains(now.u))
            return Outcome::Unsettled;

        if (field != nullptr && steps % stepsBetweenTests == 0)
            if (const auto outcome = outcomeIfTrapped(*field, now, allowed, targetBand.contains(end.u)))
                return *outcome;

        if (run.step().time < forever / 1000)
            earlierLogGain = now.v;

        std::optional<Envelope>& half = halves[2 * steps < mostSteps ? 0 : 1];
        half = half.value_or(Envelope::of(now)).including(now);
    }

    // Recurring events or a delay keep the steps short, so such a run never gets to the end.
    if (const auto& [earlier, later] = halves;
        field == nullptr && run.status() == RunStatus::Running && earlier && later)
        return outcomeOf(hasDiedDown(earlier->u, later->u) && hasDiedDown(earlier->v, later->v),
                         targetBand.contains(end.u));

    if (run.status() == RunStatus::GainCeiling)
        return Outcome::Runaway;

    // At rest the gain's rate is rounding, so what counts is that the gain is where it was.
    // A huge gain that is still falling has yet to let go of x.
    const double growth = run.state()[V] - earlierLogGain;
    const bool gainIsBounded =
        (pointOf(run.state()).gain() > largestParameter ? std::abs(growth) : growth) < boundedGrowth;
    return outcomeOf(run.status() == RunStatus::Arrived && gainIsBounded, targetBand.contains(end.u));
}

} // namespace gainplane
