#include "core/stochastic/Census.h"

#include <numeric>

namespace gainplane {

Census Census::of(const Population& population, Agent people) {
    const Agent first = countOfShare(population.committed1, people);
    const Agent second = std::min(countOfShare(population.committed2, people), people - first);
    const Agent free = people - first - second;

    std::vector<double> owed = population.groups.empty() ? std::vector{1.0} : scaledShares(population.groups);
    Census census{std::vector<Agent>(owed.size())};
    Agent left = free;
    for (std::size_t i = 0; i < owed.size(); ++i) {
        census.sizes[i] = static_cast<Agent>(owed[i] * free);
        owed[i] = owed[i] * free - census.sizes[i];
        left -= census.sizes[i];
    }

    // Of remainders that only rounding tells apart, the earlier group's counts as the larger.
    constexpr double sameRemainder = 1e-9;
    for (; left > 0; --left) {
        const auto largest =
            std::ranges::max_element(owed, [](double one, double other) { return one < other - sameRemainder; });
        ++census.sizes[static_cast<std::size_t>(largest - owed.begin())];
        *largest = -1;
    }

    census.sizes.insert(census.sizes.end(), {first, second});
    return census;
}

Agent Census::freeAgents() const {
    return std::accumulate(sizes.begin(), sizes.end() - 2, Agent{0});
}

std::vector<std::uint8_t> Census::lineUp() const {
    std::vector<std::uint8_t> kinds;
    for (std::size_t kind = 0; kind < sizes.size(); ++kind)
        kinds.insert(kinds.end(), sizes[kind], static_cast<std::uint8_t>(kind));
    return kinds;
}

} // namespace gainplane
