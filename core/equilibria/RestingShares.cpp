#include "core/equilibria/RestingShares.h"

#include "core/support/Lists.h"
#include "core/support/Numerics.h"
#include "core/support/Tolerances.h"

#include <algorithm>
#include <cmath>

namespace gainplane {

namespace {

/// The step of the grid in its even part, in log-odds.
constexpr double gridSpacing = 1.0 / 16;

/// x*, with all the digits of 1 − x*.
Share tieOf(const Linear& advantage) {
    const double x = advantage.zero();
    const double rest = advantage.atOne / advantage.slope();
    return {x, rest, std::log(x / rest)};
}

/// The grid is even in the interior and geometric beyond, out to where large payoffs and low noise can put a root.
std::vector<double> coarseGrid() {
    constexpr double evenUpTo = 8;
    constexpr double underflow = 750;
    constexpr double farthest = 1e13;

    std::vector<double> grid{0};
    for (double u = 0; u < farthest;) {
        const double growth = u < underflow ? 1.05 : 4;
        u = u < evenUpTo ? u + gridSpacing : u * growth;
        grid.insert(grid.end(), {-u, u});
    }
    return grid;
}

/// Committed people leave only a part of the shares, and the roots crowd toward its ends as they do toward the
/// edges.
void addSharesOfTheFree(std::vector<double>& grid, const Revision& revision) {
    constexpr int eachWay = 160;
    for (int i = -eachWay; i <= eachWay; ++i)
        grid.push_back(Share::of(revision.shares().at(Share::fromLogOdds(2 * gridSpacing * i).x)).logOdds);
    sortAndDropRepeats(grid);
}

/// Sorts the grid, and finds one zero by bisection for each change of sign along it.
std::vector<double> zerosOn(std::vector<double>& grid, const RealFunction& excess) {
    constexpr int halvings = 70;
    std::ranges::sort(grid);
    std::vector<double> zeros;

    std::size_t last = 0;
    int lastSign = sign(excess(grid.front()));
    for (std::size_t i = 1; i < grid.size(); ++i) {
        const int here = sign(excess(grid[i]));
        if (here == 0)
            continue;

        // The points between are zeros to within rounding, and the middle one is the best.
        if (here == -lastSign && i > last + 1)
            zeros.push_back(grid[(last + i) / 2]);
        else if (here == -lastSign)
            zeros.push_back(
                bisect([&](double u) { return sign(excess(u)) == lastSign; }, {grid[last], grid[i]}, halvings)
                    .middle());

        last = i;
        lastSign = here;
    }
    return zeros;
}

/// Near a fold two roots can share a cell of the grid. Adding the extremum between them separates them.
void addDips(std::vector<double>& grid, const RealFunction& excess) {
    std::ranges::sort(grid);
    const std::vector<double> values = transformed(grid, std::cref(excess));

    for (std::size_t i = 1; i + 1 < values.size(); ++i) {
        const double side = sign(values[i]);
        if (side * values[i] < side * values[i - 1] && side * values[i] < side * values[i + 1])
            grid.push_back(findMinimum([&](double u) { return side * excess(u); }, {grid[i - 1], grid[i + 1]}));
    }
}

} // namespace

double excessAdvantage(const VectorField& field, const Share& share) {
    if (field.revision.restsAtTies())
        return field.advantage.snapped(share.x);

    constexpr double unbounded = 1e100;
    const Linear& game = field.advantage;
    const double needed = std::clamp(field.revision.restingAdvantage(share), -unbounded, unbounded);
    const double excess = game(share) - needed;
    const double terms = std::abs(game.atZero) * share.rest + std::abs(game.atOne) * share.x + std::abs(needed);
    return std::abs(excess) <= 2 * termRounding * terms ? 0 : excess;
}

std::vector<Share> restingShares(const VectorField& field) {
    const Linear& advantage = field.advantage;
    if (field.revision.restsAtTies())
        return advantage.changesSign() && field.revision.isBetweenEnds(tieOf(advantage))
                   ? std::vector{tieOf(advantage)}
                   : std::vector<Share>();

    const RealFunction excess = [&field](double u) { return excessAdvantage(field, Share::fromLogOdds(u)); };
    std::vector<double> grid = coarseGrid();
    if (field.revision.hasCommitted())
        addSharesOfTheFree(grid, field.revision);
    addDips(grid, excess);

    // Near a pitchfork, or beside a tie, roots crowd around one that is known.
    std::vector<double> centres = zerosOn(grid, excess);
    if (advantage.changesSign())
        centres.push_back(tieOf(advantage).logOdds);
    for (const double centre : centres) {
        constexpr int rungs = 20;
        for (int rung = 1; rung <= rungs; ++rung)
            grid.insert(grid.end(),
                        {centre - std::ldexp(gridSpacing, -rung), centre + std::ldexp(gridSpacing, -rung)});
    }

    std::vector<Share> shares;
    for (const double zero : zerosOn(grid, excess)) {
        const Share share = Share::fromLogOdds(zero);
        shares.push_back(advantage.changesSign() && advantage.snapped(share.x) == 0 ? tieOf(advantage) : share);
    }
    return shares;
}

} // namespace gainplane
