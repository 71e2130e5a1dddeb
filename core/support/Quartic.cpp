#include "core/support/Quartic.h"

#include "core/support/Range.h"

namespace gainplane {

Quartic Quartic::through(const std::array<double, 5>& values) {
    // Newton's forward differences, expanded in powers of 4·fraction.
    std::array<double, 5> difference = values;
    for (std::size_t order = 1; order < difference.size(); ++order)
        for (std::size_t i = difference.size() - 1; i >= order; --i)
            difference[i] -= difference[i - 1];

    const auto [start, first, second, third, fourth] = difference;
    return Quartic({start, 4 * (first - second / 2 + third / 3 - fourth / 4),
                    16 * (second / 2 - third / 2 + 11 * fourth / 24), 64 * (third / 6 - fourth / 4),
                    256 * fourth / 24});
}

/// Newton's method, kept inside a bracket.
double Quartic::crossing(double level, double from) const {
    constexpr double converged = 1e-8; // the step after one this small is at rounding
    constexpr int mostRounds = 40;

    const Quartic& value = *this;
    const Quartic slope = derivative();
    const double before = value(from) - level;
    const double secant = before / (before - (value(1) - level));

    Range bracket{from, 1};
    double at = std::isfinite(secant) ? bracket.at(Range().clamp(secant)) : from;

    for (int round = 0; round < mostRounds; ++round) {
        const double miss = value(at) - level;
        if ((miss > 0) == (before > 0))
            bracket.low = at;
        else
            bracket.high = at;

        const double next = at - miss / slope(at);
        if (std::abs(next - at) < converged)
            return bracket.clamp(next);
        at = bracket.contains(next) ? next : bracket.middle();
    }
    return at;
}

} // namespace gainplane
