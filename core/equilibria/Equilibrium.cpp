#include "core/equilibria/Equilibrium.h"

#include <numbers>

namespace gainplane {

namespace {

using Type = EquilibriumType;

std::string explainWithoutJacobian(const Equilibrium& point) {
    const std::string cause = concat(point.whyNoJacobian, " ");
    switch (point.type) {
    case Type::Stable: return cause + "Nearby trajectories approach it.";
    case Type::Unstable: return cause + "Nearby trajectories leave it.";
    case Type::Saddle: return cause + "A few trajectories lead into it, and the rest pass by.";
    default: return cause + "Its stability is not decided.";
    }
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

        if (alongX == 0 && alongG == 0 && directions.empty())
            alongX = 1;
        else if (alongX == 0 && alongG == 0)
            alongG = 1;
        const double length = std::copysign(std::hypot(alongX, alongG), alongG != 0 ? alongG : alongX);
        directions.push_back({value, alongX / length + 0.0, alongG / length + 0.0});
    }
    return directions;
}

std::string explain(const Equilibrium& equilibrium) {
    if (!equilibrium.linear)
        return explainWithoutJacobian(equilibrium);

    const auto& eigenvalues = equilibrium.linear->eigenvalues;
    const double lower = eigenvalues[0].real();
    const double upper = eigenvalues[1].real();
    const double period = 2 * std::numbers::pi / eigenvalues[1].imag();
    const auto doubling = [](double rate) { return prettyNumber(std::numbers::ln2 / std::abs(rate), 3); };

    switch (equilibrium.type) {
    case Type::StableNode:
        return concat("Nearby trajectories approach without oscillating; the distance halves every ",
                      doubling(upper < 0 ? upper : lower), " time units.");
    case Type::StableFocus:
        return concat("Nearby trajectories spiral in with period ", period, "; the swing halves every ",
                      doubling(upper), " time units.");
    case Type::UnstableNode:
        return concat("Nearby trajectories leave; the distance doubles every ", doubling(upper), " time units.");
    case Type::UnstableFocus:
        return concat("Nearby trajectories spiral out with period ", period, "; the swing doubles every ",
                      doubling(upper), " time units.");
    case Type::Saddle:
        return "Trajectories approach along the direction with the negative eigenvalue, linger, and leave along "
               "the other.";
    case Type::Center:
        return concat("Nearby trajectories circle it with a period of about ", period,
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
        return concat(prettyNumber(second.real(), digits), " ± ", prettyNumber(second.imag(), digits), "i");
    return concat(prettyNumber(first.real(), digits), ", ", prettyNumber(second.real(), digits));
}

} // namespace gainplane
