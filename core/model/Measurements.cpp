#include "core/model/Measurements.h"

#include "core/support/Text.h"

namespace gainplane {

void Series::normalise() {
    std::ranges::sort(points, std::less());
    const double first = points.empty() ? 0 : points.front().time;
    for (Observation& point : points)
        point.time -= first;
}

std::size_t Measurements::size() const {
    std::size_t count = 0;
    for (const Series& one : series)
        count += one.points.size();
    return count;
}

double Measurements::longestSpan() const {
    double longest = 0;
    for (const Series& one : series)
        longest = std::max(longest, one.points.back().time);
    return longest;
}

Range Measurements::shares() const {
    Range range{1, 0};
    for (const Series& one : series)
        for (const Observation& point : one.points)
            range = range.including(point.share());
    return range;
}

std::string Measurements::describe() const {
    return counted(size(), "point") + (series.size() > 1 ? concat(" in ", series.size(), " series") : "");
}

std::string Measurements::whyUnfit() const {
    if (size() > mostObservations || series.size() > mostSeries)
        return concat("there are ", describe(), "; the limit is ", mostObservations, " in ", mostSeries);

    // Each series has a start of its own, the game has two numbers, and the scatter needs one point more.
    if (const std::size_t least = std::max<std::size_t>(series.size(), 1) + 3; size() < least)
        return concat("there are too few points: ", describe(), ", where a fit needs at least ", least);
    if (longestSpan() == 0)
        return "all the points of a series have the same time, so they show no motion";
    if (const Range range = shares(); range.high == 0 || range.low == 1)
        return concat("the share is always ", range.low, ", where every game stands still");
    return {};
}

std::string faultOf(const Observation& point, bool isCount) {
    constexpr double largest = 1e15;
    if (std::abs(point.time) > largest || point.total > largest)
        return concat(point.total > largest ? "a total" : "a time", " must be at most 1e15");
    if (!isCount && !Range().contains(point.count))
        return concat("the share ", settingNumber(point.count), " lies outside 0 to 1");
    if (point.count < 0 || point.total < 0)
        return concat("the count ", settingNumber(std::min(point.count, point.total)), " is negative");
    if (point.count > point.total)
        return concat("the count ", settingNumber(point.count), " is above its total, ",
                      settingNumber(point.total));
    return {};
}

} // namespace gainplane
