#include "core/analysis/ideal/Equilibria.h"

#include "core/support/Numerics.h"

namespace gainplane {

namespace {

using Type = EquilibriumType;

/// Relative to the terms that cancel. Below these a trace counts as 0, and a discriminant as that of a double root.
constexpr double roundingOfTrace = 1e-12;
constexpr double roundingOfDiscriminant = 1e-13;

/// Reports hold no infinity, and no −0.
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
Equilibrium onFloor(const Field& field, double x, double alongShare, double alongGain, bool gainIsHeld) {
    const Share share = Share::of(x);
    return {x, 0, typeOfReal(alongShare, gainIsHeld ? alongShare : alongGain),
            Linearisation{{alongShare + 0.0, share.x * share.rest * field.lever(share) + 0.0, 0, alongGain + 0.0},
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

Equilibrium onFloorAtJump(double x, double alongShare, double rateBefore, double rateAfter) {
    const int alongGain = sign(rateBefore) == sign(rateAfter) ? sign(rateBefore) : 0;
    return {x, 0, typeAtKink(alongShare, sign(alongShare) * alongGain)};
}

/// The roots of λ² − trace·λ + determinant, by real part, without overflow or cancellation.
std::array<std::complex<double>, 2> eigenvaluesOf(double trace, double determinant) {
    const double scale = std::max({std::abs(trace), std::sqrt(std::abs(determinant)), std::sqrt(1 / gainCeiling)});
    const double discriminant = std::pow(trace / scale / 2, 2) - determinant / scale / scale;

    if (discriminant < -roundingOfDiscriminant) {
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

/// At a root r of ψ, with g = −D/W:  trace = r(1−r)·(D′ + g·W′),  determinant = r(1−r)·D·ψ′.
Equilibrium interior(const Field& field, const RateRoot& root, double gain) {
    const Share share = Share::of(root.x);
    const Linear& lever = field.lever.near(share);
    const double spread = share.x * share.rest;
    double trace = bounded(field.advantageSlope(share, gain, lever));
    if (std::abs(trace) <= roundingOfTrace * spread * std::abs(field.advantage.slope()))
        trace = 0;

    if (field.lever.switchesAt(root.x))
        return {root.x, gain, Type::NonHyperbolic}; // each side has a Jacobian of its own
    if (!root.hasSlope) {
        const int crossing = root.signBefore == -root.signAfter ? root.signAfter : 0;
        return {root.x, gain, typeAtKink(trace, sign(field.advantage(share)) * crossing)};
    }

    const Jacobian jacobian{trace, spread * lever(share), bounded(gain * root.slope), 0};
    const auto eigenvalues = eigenvaluesOf(trace, spread * field.advantage(share) * root.slope);
    return {root.x, gain, typeOf(eigenvalues), Linearisation{jacobian, eigenvalues}};
}

} // namespace

std::vector<Equilibrium> equilibriaOf(const IdealLoop& loop) {
    const auto& [model, field, shape] = loop;
    const Linear& advantage = field.advantage;
    const bool off = model.controller.isOff();
    std::vector<Equilibrium> found;
    if (advantage.vanishes() || shape.undefinedAt)
        return found;
    if (off || shape.atZero != 0)
        found.push_back(onFloor(field, 0, advantage.atZero, shape.atZero, off));
    if (off || shape.atOne != 0)
        found.push_back(onFloor(field, 1, -advantage.atOne, shape.atOne, off));

    bool mixedIsRoot = false;
    for (const RateRoot& root : shape.roots) {
        const double push = advantage.snapped(root.x);
        const double lever = field.lever.near(Share::of(root.x)).snapped(root.x);
        mixedIsRoot = mixedIsRoot || push == 0;
        if (sign(push) * sign(lever) < 0 && -push / lever < gainCeiling)
            found.push_back(interior(field, root, -push / lever));
    }

    if (const auto mixed = model.game.mixedEquilibrium()) {
        const bool leverless = field.lever.near(Share::of(*mixed)).snapped(*mixed) == 0;
        const bool onLine = shape.isZeroAround(*mixed) || (mixedIsRoot && leverless);
        const double alongShare = -advantage.atZero * (advantage.atOne / advantage.slope());
        const Features::Break* jump = field.rate.features().breakAt(*mixed);
        if (!onLine && jump != nullptr && jump->jumps)
            found.push_back(onFloorAtJump(*mixed, alongShare, jump->before - field.rate.decay(),
                                          jump->after - field.rate.decay()));
        else if (off || !onLine)
            found.push_back(onFloor(field, *mixed, alongShare, mixedIsRoot ? 0 : field.rate(*mixed), off));
    }

    std::ranges::sort(found, {}, [](const Equilibrium& point) { return std::pair(point.x, point.g); });
    return found;
}

} // namespace gainplane
