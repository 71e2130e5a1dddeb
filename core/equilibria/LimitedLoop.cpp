#include "core/equilibria/LimitedLoop.h"

#include "core/dynamics/Probe.h"
#include "core/equilibria/Equilibria.h"
#include "core/support/Numerics.h"

namespace gainplane {
namespace {

using Type = EquilibriumType;

/// An equilibrium that lies right on a bound is found twice, with and without the bound. The two differ by no more
/// than this, in x and relatively in g.
constexpr double samePoint = 1e-10;

/// The stretch on which the gain lies in a range. It is monotone along a part, since a turn changes the stability.
Range spanWithin(const EquilibriumLine::Part& part, const Range& gains) {
    const auto logGainAt = [&part](double x) { return part.branch.logGainAt(Share::of(x)); };
    const double direction = logGainAt(part.span.at(0.25)) <= logGainAt(part.span.at(0.75)) ? 1 : -1;
    const auto placeOf = [&](double gain) {
        constexpr int halvings = 60;
        return bisect([&](double x) { return direction * logGainAt(x) < direction * std::log(gain); }, part.span,
                      halvings)
            .low;
    };

    return direction > 0 ? Range{placeOf(gains.low), placeOf(gains.high)}
                         : Range{placeOf(gains.high), placeOf(gains.low)};
}

} // namespace

std::optional<LinearLoop> linearLoopAt(const Equilibrium& point) {
    if (!point.linear || point.g == 0)
        return std::nullopt;

    const Jacobian& jacobian = point.linear->jacobian;
    return LinearLoop{jacobian.xx, -jacobian.xg * jacobian.gx};
}

std::optional<LimitedLoop> LimitedLoop::of(const Model& model) {
    const Model deterministic = deterministicOf(model);
    Model unlimited = afterShocks(deterministic);
    unlimited.controller.limits = {};
    const auto planar = limitedCoverage.covers(deterministic) ? PlanarLoop::of(unlimited) : std::nullopt;
    return planar ? std::optional(LimitedLoop(*planar, deterministic.controller.limitsInForce())) : std::nullopt;
}

/// On g = 0 the gain does not act back on x, so there it makes no difference how x is read.
Equilibrium LimitedLoop::asRead(Equilibrium point) const {
    if (limits.isInstant() || point.g == 0)
        return point;

    const auto loop = linearLoopAt(point);
    const bool repels =
        point.type == Type::UnstableFocus || point.type == Type::UnstableNode || point.type == Type::Unstable;
    if (point.type == Type::Saddle || repels)
        point.type = repels ? Type::Unstable : Type::Saddle;
    else if (!loop || loop->determinant == 0 || limits.trigger > 0 || limits.isOnBound(point.g))
        point.type = Type::NonHyperbolic;
    else if (point.type == Type::Center && limits.delay == 0)
        point.type = limits.period * limits.period * loop->determinant < 4 ? Type::NonHyperbolic : Type::Unstable;
    else
        point.type = loop->isStableUnder(limits.delay, limits.period) ? Type::Stable : Type::Unstable;

    point.linear.reset();
    point.whyNoJacobian = limits.trigger > 0
                              ? "Under a trigger the gain keeps stepping past it, so runs hover around it at best."
                              : "The controller reads late or seldom, which its type takes into account.";
    return point;
}

/// With the gain held, the population plays the game plus that incentive, uncontrolled.
void LimitedLoop::addThoseOnBound(int side, std::vector<Equilibrium>& found) const {
    const double gain = side < 0 ? limits.floor : limits.cap;
    const Lever& lever = planar.field.lever;

    for (const bool isAbove : {false, true}) {
        Model held = planar.model;
        held.game = gameInPlay(held, {isAbove ? edgeLogOdds : -edgeLogOdds, std::log(gain)}).game;
        held.controller = {.matrix = {MatrixKind::None}};
        const auto loop = PlanarLoop::of(held);
        if (!loop || (isAbove && !lever.switches))
            return;

        for (const Equilibrium& point : equilibriaOf(*loop)) {
            const bool isOnItsSide = !lever.switches || lever.isAbove(Share::of(point.x).logOdds) == isAbove;
            const bool isListed = std::ranges::any_of(found, [&](const Equilibrium& other) {
                return other.g == gain && std::abs(other.x - point.x) < samePoint;
            });
            if (!isOnItsSide || isListed || !(side * planar.field.rate(point.x) > 0))
                continue;

            const Type other = point.type == Type::NonHyperbolic ? point.type : Type::Saddle;
            found.push_back(
                {.x = point.x,
                 .g = gain,
                 .type = point.attracts() ? Type::Stable : other,
                 .whyNoJacobian = side < 0 ? "The floor holds the gain here." : "The cap holds the gain here.",
                 .bound = side});
        }
    }
}

std::vector<Equilibrium> LimitedLoop::equilibria(const std::vector<Equilibrium>& unlimited) const {
    std::vector<Equilibrium> found;
    for (Equilibrium point : unlimited) {
        for (const double bound : {limits.floor, limits.cap})
            if (std::abs(point.g - bound) <= samePoint * bound)
                point.g = bound;
        if (limits.gains().contains(point.g))
            found.push_back(asRead(point));
    }

    if (limits.floor > 0)
        addThoseOnBound(-1, found);
    if (limits.hasCap())
        addThoseOnBound(1, found);

    std::ranges::sort(found, {}, [](const Equilibrium& point) { return std::pair(point.x, point.g); });
    return found;
}

std::vector<EquilibriumLine> LimitedLoop::lines(std::vector<EquilibriumLine> unlimited) const {
    if (!limits.hasBounds())
        return unlimited;

    for (EquilibriumLine& line : unlimited) {
        for (EquilibriumLine::Part& part : line.parts) {
            if (line.kind == EquilibriumLine::Kind::Vertical)
                part.span = part.span.within(limits.gains());
            else if (line.kind == EquilibriumLine::Kind::Nullcline)
                part.span = spanWithin(part, limits.gains());
        }

        std::erase_if(line.parts, [](const EquilibriumLine::Part& part) { return !(part.span.size() > 0); });
    }

    std::erase_if(unlimited, [this](const EquilibriumLine& line) {
        return line.parts.empty() || (line.kind == EquilibriumLine::Kind::Floor && limits.floor > 0);
    });
    return unlimited;
}

} // namespace gainplane
