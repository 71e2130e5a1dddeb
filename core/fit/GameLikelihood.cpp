#include "core/fit/GameLikelihood.h"

namespace gainplane {

namespace {

/// A change of the log-odds by about this much over the span is an ordinary one.
constexpr double ordinaryRate = 4;

} // namespace

GameLikelihood::GameLikelihood(const Measurements& data) : m_data(data), m_span(data.longestSpan()) {
    // A curve is right to about this in its log-odds.
    constexpr double curveError = 1e-7;

    m_series.reserve(data.series.size());
    for (const Series& series : data.series) {
        m_series.emplace_back(series, m_span);
        for (const Observation& point : series.points) {
            m_resolution +=
                curveError * curveError * point.total * (point.share() * (1 - point.share()) + curveError);
            m_resolution += point.count == 0 || point.count == point.total ? missOfEdge * point.total : 0;
            m_meanShare += point.share();
        }
    }
    m_meanShare /= static_cast<double>(data.size());
}

double GameLikelihood::scaledRateAt(double place) {
    return ordinaryRate * std::sinh(std::clamp(place, -farthestPlace, farthestPlace));
}

LocalModel GameLikelihood::at(const Pair& place, const Work& work) const {
    const Linear advantage = scaledGameAt(place);
    const auto stretchAt = [](double where) {
        return std::abs(where) <= farthestPlace ? ordinaryRate * std::cosh(where) : 0;
    };
    const Pair stretch{stretchAt(place[0]), stretchAt(place[1])};

    LocalModel sum{.place = place};
    for (const SeriesLikelihood& series : m_series) {
        if (series.staysOnEdge())
            continue;

        const LocalModel part = series.match(advantage, work).deviance;
        sum.value += part.value;
        sum.coupling += part.coupling * stretch[0] * stretch[1];
        for (std::size_t i = 0; i < stretch.size(); ++i) {
            sum.slope[i] += part.slope[i] * stretch[i];
            sum.curvature[i] += part.curvature[i] * stretch[i] * stretch[i];
        }
    }
    return sum;
}

/// The dispersion is the scale of the intervals. It is about the deviance for each point, and for counts at
/// least 1.
Descent GameLikelihood::descentIn(unsigned dimension) const {
    return {dimension, 1, 1e-7 / static_cast<double>(m_data.size()), m_resolution + (m_data.areCounts ? 1e-7 : 0)};
}

LocalModel GameLikelihood::descend(const Pair& start, const Work& work) const {
    return descentIn(2).from(at(start, work), [&](const Pair& place) { return at(place, work); });
}

LocalModel GameLikelihood::descendAlong(const Pair& start, const Pair& direction, const Work& work) const {
    LocalModel best = at(start, work);
    descentIn(1).from(alongLine(best, direction, 0), [&](const Pair& distance) {
        const LocalModel here =
            at({start[0] + distance[0] * direction[0], start[1] + distance[0] * direction[1]}, work);
        if (here.value < best.value)
            best = here;
        return alongLine(here, direction, distance[0]);
    });
    return best;
}

double GameLikelihood::pearsonAt(const Pair& place) const {
    double sum = 0;
    for (std::size_t index = 0; index < m_series.size(); ++index) {
        const SeriesLikelihood& series = m_series[index];
        if (series.staysOnEdge())
            continue;

        const std::vector<CurvePoint> curve = series.curveOf(series.match(scaledGameAt(place)), series.times());
        for (std::size_t i = 0; i < curve.size(); ++i)
            sum += std::pow(pearsonResidual(m_data.series[index].points[i], curve[i].logOdds), 2);
    }
    return sum;
}

double pearsonResidual(const Observation& point, double logOdds) {
    constexpr double deepest = 200; // keeps the square finite
    const Share fitted = Share::fromLogOdds(std::clamp(logOdds, -deepest, deepest));
    const double miss = logOdds > 0 ? fitted.rest - (1 - point.share()) : point.share() - fitted.x;
    return miss * std::sqrt(point.total / (fitted.x * fitted.rest));
}

LocalModel alongLine(const LocalModel& whole, const Pair& direction, double distance) {
    const auto [first, second] = direction;
    const double curvature = whole.curvature[0] * first * first + 2 * whole.coupling * first * second +
                             whole.curvature[1] * second * second;
    return {{distance, 0},
            whole.value,
            {whole.slope[0] * first + whole.slope[1] * second, 0},
            {std::max(curvature, 0.0), 0}};
}

} // namespace gainplane
