#include "core/equilibria/Manifolds.h"

namespace gainplane {

namespace {

/// A step from the saddle along an eigendirection, small against its distance from the edges. None if it leaves the
/// domain.
std::optional<Point> departure(const Equilibrium& saddle, const Range& shares, double alongX, double alongG) {
    constexpr double nearness = 1e-7;
    const bool onEdge = saddle.x == 0 || saddle.x == 1;
    const double room = onEdge ? 1 : saddle.x * (1 - saddle.x);
    const double step =
        nearness / std::max(std::abs(alongX) / room, std::abs(alongG) / (saddle.g > 0 ? saddle.g : 1));
    const double x = saddle.x + step * alongX;
    const double g = saddle.g + step * alongG;
    if (!shares.contains(x) || g < 0)
        return std::nullopt;
    return Point::of(x, g);
}

/// For a saddle without a Jacobian. Any small step off it falls onto the manifold as the run goes on, except that
/// g = 0 is invariant. There is no eigenvalue to give the pace.
std::vector<Eigendirection> directionsAtKink(const VectorField& field, const Equilibrium& saddle) {
    const double alongGain = saddle.g == 0 ? field.rate(saddle.x) : 0;
    if (alongGain == 0)
        return {{-1, 0, 1}, {1, 0, 1}};
    if (alongGain < 0)
        return {{alongGain, 0, 1}, {1, 1, 0}};

    return {{-1, 1, 0}, {alongGain, 0, 1}};
}

} // namespace

std::vector<Manifold> manifoldsOf(const Model& model, const std::vector<Equilibrium>& equilibria,
                                  const Work& work) {
    const VectorField field(model);
    const Budget budget;
    std::vector<Manifold> manifolds;
    if (!fieldCoverage.covers(model))
        return manifolds;

    for (const Equilibrium& saddle : equilibria) {
        if (saddle.type != EquilibriumType::Saddle)
            continue;

        const std::vector<Eigendirection> directions =
            saddle.linear ? saddle.eigendirections() : directionsAtKink(field, saddle);
        const double slowest = std::min(-directions.front().eigenvalue, directions.back().eigenvalue);

        // The run gets enough e-folding times to leave the saddle, and then one horizon more.
        constexpr double foldings = 60;
        constexpr double longest = 1e12;
        const double duration = std::min(foldings / slowest + model.horizon, longest);

        for (const Eigendirection& direction : directions) {
            const bool stable = direction.eigenvalue < 0;
            for (const double side : {1.0, -1.0}) {
                work.throwIfCancelled();
                if (const auto from =
                        departure(saddle, field.revision.shares(), side * direction.x, side * direction.g))
                    manifolds.push_back(
                        {stable, tracePath(field, *from, stable ? Direction::Backward : Direction::Forward,
                                           duration, budget, work)});
            }
        }
    }
    return manifolds;
}

} // namespace gainplane
