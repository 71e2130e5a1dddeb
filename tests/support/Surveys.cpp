#include "tests/support/Surveys.h"

namespace gainplane::testing {

Measurements Survey::taken(Dice& dice) const {
    constexpr int stepsBetweenTimes = 40;
    const double step = spacing / stepsBetweenTimes;
    const auto rate = [this](double u) { return advantage(Share::fromLogOdds(u)); };
    Measurements data{.areCounts = asked > 0};

    for (const double start : starts) {
        Series& series = data.series.emplace_back(Series{concat("s", 1000 + data.series.size())});
        double u = Share::of(start).logOdds;
        for (int time = 0; time < times; ++time) {
            const double share = Share::fromLogOdds(u).x;
            double count = 0;
            for (int person = 0; person < asked; ++person)
                count += dice.uniform(0, 1) < share ? 1 : 0;
            series.points.push_back(asked > 0 ? Observation{time * spacing, count, 1.0 * asked}
                                              : Observation{time * spacing, share});

            for (int i = 0; i < stepsBetweenTimes; ++i) {
                const double first = rate(u);
                const double second = rate(u + step * first / 2);
                const double third = rate(u + step * second / 2);
                u += step * (first + 2 * second + 2 * third + rate(u + step * third)) / 6;
            }
        }
    }
    return data;
}

std::string csvOf(const Measurements& data) {
    std::string text = data.areCounts ? "series,t,count,total\n" : "series,t,share\n";
    for (const Series& series : data.series)
        for (const Observation& point : series.points)
            text += concat(series.name, ",", exactNumber(point.time), ",", exactNumber(point.count),
                           data.areCounts ? "," + exactNumber(point.total) : "", "\n");
    return text;
}

} // namespace gainplane::testing
