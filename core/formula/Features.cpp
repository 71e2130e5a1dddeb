#include "core/formula/Features.h"

#include "core/support/Tolerances.h"

#include <algorithm>

namespace gainplane {

namespace {

/// Out to this many landmarks on either side, where there are so many.
Range landmarksAround(const std::vector<double>& landmarks, double logOdds, std::ptrdiff_t count) {
    const auto after = std::ranges::upper_bound(landmarks, logOdds);

    Range range{-std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
    if (after - landmarks.begin() >= count)
        range.low = after[-count];
    if (landmarks.end() - after >= count)
        range.high = after[count - 1];
    return range;
}

} // namespace

std::size_t Features::pieceAt(double logOdds) const {
    const auto after =
        std::ranges::upper_bound(breaks, logOdds, {}, [](const Break& item) { return item.place.logOdds; });
    return static_cast<std::size_t>(after - breaks.begin());
}

const Features::Break* Features::breakAt(double x) const {
    const std::size_t next = pieceAt(Share::of(x * (1 - derivedRounding)).logOdds);

    return next < breaks.size() && breaks[next].place.x <= x * (1 + derivedRounding) ? &breaks[next] : nullptr;
}

Range Features::gapAround(double logOdds) const {
    return landmarksAround(landmarks, logOdds, 1);
}

Range Features::reachFrom(double logOdds) const {
    return landmarksAround(landmarks, logOdds, 2);
}

std::vector<double> Features::marks() const {
    std::vector<double> all = landmarks;
    for (const Break& item : breaks)
        all.push_back(item.place.logOdds);
    std::ranges::sort(all);
    return all;
}

std::vector<Share> Features::samplePoints() const {
    std::vector<Share> ends = cusps;
    for (const double landmark : landmarks)
        ends.push_back(Share::fromLogOdds(landmark));
    for (std::size_t i = 0; i < breaks.size(); ++i)
        ends.insert(ends.end(), {pieces[i].last, pieces[i + 1].first});
    std::ranges::stable_sort(ends, {}, &Share::logOdds);

    std::vector<Share> points;
    for (const Share& end : ends) {
        const Range gap{points.empty() ? end.logOdds : points.back().logOdds, end.logOdds};

        // The two sides of a break have nothing between them.
        if (gap.size() > roundingOfLogarithm(gap.high))
            for (const double fraction : {0.25, 0.5, 0.75})
                points.push_back(Share::fromLogOdds(gap.at(fraction)));
        points.push_back(end);
    }
    return points;
}

} // namespace gainplane
