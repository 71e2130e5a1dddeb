#include "core/equilibria/Equilibria.h"

#include "core/equilibria/RestingShares.h"
#include "core/support/Numerics.h"
#include "core/support/Tolerances.h"

namespace gainplane {

namespace {

using Type = EquilibriumType;

/// Keeps infinities out of reports. Adding 0.0, here and below, turns −0 into 0.
double bounded(double value) {
    return std::clamp(value, -gainCeiling, gainCeiling) + 0.0;
}

Type typeOfReal(double first, double second) {
    if (first == 0 || second == 0)
        return Type::NonHyperbolic;
    if (sign(first) != sign(second))
        return Type::Saddle;
    return first < 0 ? Type::StableNode : Type::UnstableNode;
}

/// On g = 0 the Jacobian is triangular, so its eigenvalues need no derivative of ψ.
Equilibrium onFloor(const VectorField& field, const Share& share, double alongShare, double alongGain,
                    bool gainIsHeld) {
    const double byGain = share.x * share.rest * field.revision.slopes(share, field.advantage(share)).byAdvantage;

    return {share.x, 0, typeOfReal(alongShare, gainIsHeld ? alongShare : alongGain),
            Linearisation{{alongShare + 0.0, byGain * field.lever(share) + 0.0, 0, alongGain + 0.0},
                          {std::min(alongShare, alongGain) + 0.0, std::max(alongShare, alongGain) + 0.0}}};
}

/// Without a Jacobian, the signs that its trace and determinant would have still tell the stability.
Type typeAtKink(double trace, int determinantSign) {
    if (determinantSign < 0)
        return Type::Saddle;
    if (determinantSign == 0 || trace == 0)
        return Type::NonHyperbolic;
    return trace < 0 ? Type::Stable : Type::Unstable;
}

Equilibrium onFloorAtKink(double x, double alongShare, int alongGain, bool gainIsHeld) {
    return {x, 0, typeAtKink(alongShare, gainIsHeld ? 1 : sign(alongShare) * alongGain)};
}

/// ∂x′/∂x at an equilibrium. Where best response jumps, a number with the sign that this would have.
double traceAt(const VectorField& field, const Share& share, double gain, bool isTie) {
    const Linear& lever = field.lever.near(share);
    const bool jumps = isTie && field.revision.protocol->response == Response::Step;

    const double byAdvantage = field.revision.slopes(share, field.advantageAt(share, gain, lever)).byAdvantage;
    const double terms = (jumps ? 1 : byAdvantage) * share.x * share.rest * std::abs(field.advantage.slope());
    const double trace =
        bounded(jumps ? field.advantageSlope(share, gain, lever) : field.slopes(share, gain, lever).u);
    return std::abs(trace) <= sumRounding * terms ? 0 : trace;
}

/// The roots of λ² − trace·λ + determinant, by real part, without overflow or cancellation.
std::array<std::complex<double>, 2> eigenvaluesOf(double trace, double determinant) {
    const double scale = std::max({std::abs(trace), std::sqrt(std::abs(determinant)), std::sqrt(1 / gainCeiling)});
    const double discriminant = std::pow(trace / scale / 2, 2) - determinant / scale / scale;

    if (discriminant < -derivedRounding) {
        const double frequency = scale * std::sqrt(-discriminant);
        return {{{trace / 2, -frequency}, {trace / 2, frequency}}};
    }

    const double larger = trace / 2 + std::copysign(scale * std::sqrt(std::max(discriminant, 0.0)), trace);
    const double smaller = determinant == 0 ? 0 : determinant / larger;
    return {std::min(larger, smaller) + 0.0, std::max(larger, smaller) + 0.0};
}

Type typeOf(const std::array<std::complex<double>, 2>& eigenvalues) {
    const auto& [first, second] = eigenvalues;
    if (second.imag() == 0)
        return typeOfReal(first.real(), second.real());
    if (second.real() == 0)
        return Type::Center;
    return second.real() < 0 ? Type::StableFocus : Type::UnstableFocus;
}

/// Each side of the switch has its own Jacobian. They give the type only if W is continuous and their traces agree.
Type typeOnSwitch(const VectorField& field, const Share& share, double gain, int crossing) {
    const Lever& lever = field.lever;
    const bool jumps = field.revision.protocol->response == Response::Step;
    const auto traceOn = [&](const Linear& side) {
        return jumps ? field.advantageSlope(share, gain, side) : field.slopes(share, gain, side).u;
    };

    if (lever.below(share) != lever.above(share) || sign(traceOn(lever.below)) != sign(traceOn(lever.above)))
        return Type::NonHyperbolic;
    return typeAtKink(traceOn(lever.below), -sign(lever(share)) * crossing);
}

/// At a root r of ψ the determinant is −∂x′/∂g·g·ψ′. Under the replicator, with g = −D/W,
///
///     trace = r(1−r)·(D′ + g·W′)      determinant = r(1−r)·D·ψ′.
Equilibrium interior(const VectorField& field, const RateRoot& root, double gain) {
    const Share share = Share::of(root.x);
    const int crossing = root.signBefore == -root.signAfter ? root.signAfter : 0;
    if (field.lever.switchesAt(root.x))
        return {root.x, gain, typeOnSwitch(field, share, gain, crossing)};

    const double advantage = field.revision.restingAdvantage(share);
    const double trace = traceAt(field, share, gain, advantage == 0);
    const double lever = field.lever(share);
    if (!root.hasSlope || (advantage == 0 && field.revision.hasKink()))
        return {root.x, gain, typeAtKink(trace, -sign(lever) * crossing)};

    const double byAdvantage = share.x * share.rest * field.revision.slopes(share, advantage).byAdvantage;
    const Jacobian jacobian{trace, byAdvantage * lever, bounded(gain * root.slope), 0};
    const auto eigenvalues = eigenvaluesOf(trace, byAdvantage * (field.advantage(share) - advantage) * root.slope);
    return {root.x, gain, typeOf(eigenvalues), Linearisation{jacobian, eigenvalues}};
}

/// The equilibrium on g = 0 at an end of the shares. None if x leaves that end, or the corner belongs to a line of
/// equilibria.
std::optional<Equilibrium> corner(const PlanarLoop& loop, bool isUpper) {
    const auto& [model, field, shape] = loop;
    const Revision& revision = field.revision;
    const bool off = model.controller.isOff();
    const Share share = revision.endOfShares(isUpper);
    const double inward = isUpper ? -1 : 1;
    const double advantage = field.advantage.snapped(share.x);
    const bool isInvariant = revision.keepsEdge(isUpper);
    if (!isInvariant && (!revision.restsAtTies() || inward * advantage > 0))
        return std::nullopt;

    const double rate = gainRateAt(loop, share.x);
    const bool isLeftUnderAnyGain = !isInvariant && advantage == 0 && inward * field.lever(share) > 0;
    if (!off && rate == 0 && !isLeftUnderAnyGain)
        return std::nullopt;

    if (advantage == 0 && revision.hasKink())
        return onFloorAtKink(share.x, field.advantage.slope(), sign(rate), off);

    const double alongShare =
        share.onEdge() ? inward * revision.logOddsRate(share, advantage) : field.slopes(share, 0).u;
    return onFloor(field, share, alongShare, rate, off);
}

/// The equilibrium at a share where x stands still under g = 0. None if it belongs to a line of equilibria.
std::optional<Equilibrium> betweenCorners(const PlanarLoop& loop, const Share& share) {
    const VectorField& field = loop.field;
    const bool off = loop.model.controller.isOff();
    const bool isRoot = std::ranges::any_of(loop.shape.roots, [&](const RateRoot& root) {
        return std::abs(root.x - share.x) < 1e-6 && excessAdvantage(field, Share::of(root.x)) == 0;
    });

    const bool gainIsIdle = field.lever.near(share).snapped(share.x) == 0 && share.x > 0 && share.x < 1;
    if (!off && (loop.shape.isZeroAround(share.x) || (isRoot && gainIsIdle)))
        return std::nullopt;

    const bool isTie = field.advantage.snapped(share.x) == 0 || field.revision.restsAtTies();
    const double alongShare = traceAt(field, share, 0, isTie);
    const double rate = isRoot ? 0 : field.rate(share);

    if (const Features::Break* jump = field.rate.features().breakAt(share.x); jump != nullptr && jump->jumps) {
        const int before = sign(jump->before - field.rate.decay());
        return onFloorAtKink(share.x, alongShare, before == sign(jump->after - field.rate.decay()) ? before : 0,
                             off);
    }

    if (isTie && field.revision.hasKink())
        return onFloorAtKink(share.x, alongShare, sign(rate), off);

    return onFloor(field, share, alongShare, rate, off);
}

} // namespace

std::vector<Equilibrium> equilibriaOf(const PlanarLoop& loop) {
    const auto& [model, field, shape] = loop;
    std::vector<Equilibrium> found;
    if ((field.advantage.vanishes() && field.revision.restsAtTies()) || shape.undefinedAt)
        return found;

    for (const bool isUpper : {false, true})
        if (const auto point = corner(loop, isUpper))
            found.push_back(*point);

    for (const Share& share : restingShares(field))
        if (const auto point = betweenCorners(loop, share))
            found.push_back(*point);

    for (const RateRoot& root : shape.roots) {
        const Share share = Share::of(root.x);
        const double excess = excessAdvantage(field, share);
        const double lever = field.lever.near(share).snapped(root.x);
        const bool canRest =
            field.revision.isBetweenEnds(share) && std::isfinite(field.revision.restingAdvantage(share));
        if (canRest && sign(excess) * sign(lever) < 0 && -excess / lever < gainCeiling)
            found.push_back(interior(field, root, -excess / lever));
    }

    std::ranges::sort(found, {}, [](const Equilibrium& point) { return std::pair(point.x, point.g); });
    return found;
}

} // namespace gainplane
