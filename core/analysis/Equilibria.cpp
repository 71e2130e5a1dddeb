#include "core/analysis/Equilibria.h"

#include "core/support/Numerics.h"

#include <numbers>

namespace gainplane {

namespace {

using Type = EquilibriumType;

double bounded(double value) {
    return std::clamp(value, -1e300, 1e300) + 0.0;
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

Equilibrium interior(const Field& field, const RateRoot& root, double gain) {
    const Share share = Share::of(root.x);
    const Linear& lever = field.lever.near(share);
    const double spread = share.x * share.rest;
    double trace = bounded(field.pushSlope(share, gain, lever));
    if (std::abs(trace) <= 1e-12 * spread * std::abs(field.advantage.slope()))
        trace = 0;

    if (field.lever.switchesAt(root.x))
        return {root.x, gain, Type::NonHyperbolic}; // each side has a Jacobian of its own
    if (!root.hasSlope) {
        const int crossing = root.signBefore == -root.signAfter ? root.signAfter : 0;
        return {root.x, gain, typeAtKink(trace, sign(field.advantage(share)) * crossing)};
    }

    Equilibrium result{.x = root.x, .g = gain};
    Linearisation& linear =
        result.linear.emplace(Linearisation{{trace, spread * lever(share), bounded(gain * root.slope), 0}});

    const double determinant = spread * field.advantage(share) * root.slope; // as g·W = −D
    const double scale = std::max({std::abs(trace), std::sqrt(std::abs(determinant)), 1e-150});
    const double discriminant = std::pow(trace / scale / 2, 2) - determinant / scale / scale;
    if (discriminant < -1e-13) {
        const double frequency = scale * std::sqrt(-discriminant);
        linear.eigenvalues = {{{trace / 2, -frequency}, {trace / 2, frequency}}};
        result.type = trace == 0 ? Type::Center : (trace < 0 ? Type::StableFocus : Type::UnstableFocus);
    } else {
        const double larger = trace / 2 + std::copysign(scale * std::sqrt(std::max(discriminant, 0.0)), trace);
        const double smaller = determinant == 0 ? 0 : determinant / larger;
        linear.eigenvalues = {std::min(larger, smaller) + 0.0, std::max(larger, smaller) + 0.0};
        result.type = typeOfReal(larger, smaller);
    }

    return result;
}

} // namespace

std::vector<Eigendirection> Equilibrium::eigendirections() const {
    std::vector<Eigendirection> directions;
    if (!linear || linear->eigenvalues[0].imag() != 0)
        return directions;

    const auto& [jacobian, eigenvalues] = *linear;
    for (const auto& eigenvalue : eigenvalues) {
        const double value = eigenvalue.real();
        // Each row of J − λ gives the direction, unless it vanishes.
        double alongX = jacobian.xg;
        double alongG = value - jacobian.xx;
        if (std::hypot(value - jacobian.gg, jacobian.gx) > std::hypot(alongX, alongG)) {
            alongX = value - jacobian.gg;
            alongG = jacobian.gx;
        }
        if (alongX == 0 && alongG == 0)
            (directions.empty() ? alongX : alongG) = 1;
        const double length = std::copysign(std::hypot(alongX, alongG), alongG != 0 ? alongG : alongX);
        directions.push_back({value, alongX / length + 0.0, alongG / length + 0.0});
    }
    return directions;
}

std::vector<Equilibrium> equilibriaOf(const Model& model, const RateShape& shape) {
    const Field field(model);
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
        if (sign(push) * sign(lever) < 0 && -push / lever < 1e300)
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

namespace {

std::string explainKink(Type type) {
    const std::string cause = "It lies on a jump or kink of the field, so it has no Jacobian. ";
    switch (type) {
    case Type::Stable: return cause + "Nearby trajectories approach it.";
    case Type::Unstable: return cause + "Nearby trajectories leave it.";
    case Type::Saddle: return cause + "A few trajectories lead into it, and the rest pass by.";
    default: return cause + "The signs on its two sides do not decide its stability.";
    }
}

} // namespace

std::string explain(const Equilibrium& equilibrium) {
    if (!equilibrium.linear)
        return explainKink(equilibrium.type);

    const auto& eigenvalues = equilibrium.linear->eigenvalues;
    const double lower = eigenvalues[0].real();
    const double upper = eigenvalues[1].real();
    const double period = 2 * std::numbers::pi / eigenvalues[1].imag();
    const auto doubling = [](double rate) { return prettyNumber(std::numbers::ln2 / std::abs(rate), 3); };
    switch (equilibrium.type) {
    case Type::StableNode:
        return say("Nearby trajectories approach without oscillating; the distance halves every ",
                   doubling(upper < 0 ? upper : lower), " time units.");
    case Type::StableFocus:
        return say("Nearby trajectories spiral in with period ", period, "; the swing halves every ",
                   doubling(upper), " time units.");
    case Type::UnstableNode:
        return say("Nearby trajectories leave; the distance doubles every ", doubling(upper), " time units.");
    case Type::UnstableFocus:
        return say("Nearby trajectories spiral out with period ", period, "; the swing doubles every ",
                   doubling(upper), " time units.");
    case Type::Saddle:
        return "Trajectories approach along the direction with the negative eigenvalue, linger, and leave along "
               "the other.";
    case Type::Center:
        return say("Nearby trajectories circle it with a period of about ", period,
                   ", and neither approach nor leave.");
    default: break;
    }
    return "The linearisation does not decide its stability: an eigenvalue is 0.";
}

std::string describeEigenvalues(const Equilibrium& equilibrium, int digits) {
    if (!equilibrium.linear)
        return "none";

    const auto& [first, second] = equilibrium.linear->eigenvalues;
    if (second.imag() != 0)
        return say(prettyNumber(second.real(), digits), " ± ", prettyNumber(second.imag(), digits), "i");
    return say(prettyNumber(first.real(), digits), ", ", prettyNumber(second.real(), digits));
}

} // namespace gainplane
