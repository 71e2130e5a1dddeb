#include "core/fit/SeriesLikelihood.h"

namespace gainplane {

namespace {

bool isAnchoredAtEnd(const Linear& advantage) {
    return advantage.slope() > 0;
}

/// The deviance with its derivatives, by the anchor and by the game.
struct DevianceSums {
    LocalModel byAnchor;
    LocalModel byGame;
    Pair mixed{};

    /// With the deviance 2·(n·ln(1 + e^u) − k·u) and its entropy, the slope in u is 2·(n·x − k), and the curvature
    /// 2·n·x·(1 − x).
    void add(const Observation& point, double entropy, const CurvePoint& curve) {
        const double u = curve.logOdds;
        const double odds = std::exp(-std::min(std::abs(u), 600.0));
        const double rarer = point.total * odds / (1 + odds);
        const double rarerSeen = u > 0 ? point.total - point.count : point.count;
        const double slope = 2 * (u > 0 ? rarerSeen - rarer : rarer - rarerSeen);
        const double weight = 2 * rarer / (1 + odds);
        const Pair change{curve.byGame.atZero, curve.byGame.atOne};

        byAnchor.value += 2 * (rarerSeen * std::abs(u) + point.total * std::log1p(odds) - entropy);
        byAnchor.slope[0] += slope * curve.byAnchor;
        byAnchor.curvature[0] += weight * curve.byAnchor * curve.byAnchor;
        byGame.coupling += weight * change[0] * change[1];
        for (std::size_t i = 0; i < change.size(); ++i) {
            byGame.slope[i] += slope * change[i];
            byGame.curvature[i] += weight * change[i] * change[i];
            mixed[i] += weight * change[i] * curve.byAnchor;
        }
    }

    /// Eliminates the anchor, by the Schur complement. One Newton step makes up for what its search has left.
    SeriesMatch matchFor(const Linear& advantage) const {
        const double curvature = byAnchor.curvature[0] + std::abs(byAnchor.slope[0]) + 1e-200;
        const Pair shift{-mixed[0] / curvature, -mixed[1] / curvature};

        LocalModel deviance = byGame;
        deviance.value = byAnchor.value - byAnchor.slope[0] * byAnchor.slope[0] / (2 * curvature);
        deviance.coupling += shift[0] * mixed[1];
        for (std::size_t i = 0; i < shift.size(); ++i) {
            deviance.slope[i] += shift[i] * byAnchor.slope[0];
            deviance.curvature[i] = std::max(deviance.curvature[i] + shift[i] * mixed[i], 0.0);
        }
        return {advantage,
                byAnchor.place[0] - byAnchor.slope[0] / curvature,
                deviance,
                curvature,
                {shift[0], shift[1]}};
    }
};

} // namespace

SeriesLikelihood::SeriesLikelihood(const Series& series, double span) : m_series(series) {
    double counts = 0;
    double totals = 0;
    double weights = 0;
    for (const Observation& point : series.points) {
        const Share share = Share::of(point.share());
        const double weight = point.total * share.x * share.rest;
        m_times.push_back(point.time / span);
        m_entropies.push_back(
            weight > 0 ? -point.total * (share.x * std::log(share.x) + share.rest * std::log1p(-share.x)) : 0);

        counts += point.count;
        totals += point.total;
        weights += weight;
        m_centreTime += weight * m_times.back();
        m_centreLogOdds += weight * share.logOdds;
        m_noise += weight > 0 ? termRounding * m_entropies.back() : missOfEdge * point.total / 10;
    }

    m_staysOnEdge = counts == 0 || counts == totals;
    m_centreTime = weights > 0 ? m_centreTime / weights : m_times.back() / 2;
    m_centreLogOdds = weights > 0 ? m_centreLogOdds / weights : Share::of(counts / totals).logOdds;
}

template <class Visit>
void SeriesLikelihood::follow(const Linear& advantage, double anchor, std::span<const double> times,
                              const Visit& visit) const {
    const bool isBackward = isAnchoredAtEnd(advantage);
    const double length = m_times.back();
    FreeCurve curve(advantage, anchor, isBackward ? -length : length);

    for (std::size_t i = 0; i < times.size(); ++i) {
        const std::size_t index = isBackward ? times.size() - 1 - i : i;
        visit(index, curve.at(isBackward ? length - times[index] : times[index]));
    }
}

double SeriesLikelihood::anchorThrough(const Linear& advantage, double time, double logOdds) const {
    const double reach = (isAnchoredAtEnd(advantage) ? m_times.back() : 0) - time;
    return FreeCurve(advantage, logOdds, reach).at(std::abs(reach)).logOdds;
}

/// The centre can lie on the wrong side of x*, and in a fast game no slope shows when the curve leaves an edge. So
/// this takes the curve through the point nearest to the anchor that is off the edge, kept on that edge's side of
/// x*.
double SeriesLikelihood::anchorFromItsEnd(const Linear& advantage) const {
    const std::vector<Observation>& points = m_series.points;
    const auto fromEnd = [&](std::size_t count) {
        return isAnchoredAtEnd(advantage) ? points.size() - 1 - count : count;
    };
    const double outermost = points[fromEnd(0)].share();
    if (outermost > 0 && outermost < 1)
        return Share::of(outermost).logOdds;

    std::size_t count = 1;
    while (count + 1 < points.size() && points[fromEnd(count)].share() == outermost)
        ++count;

    constexpr double clearOfRest = 0.5;
    const double rest = std::log(-advantage.atZero / advantage.atOne);
    const double seen = Share::of(points[fromEnd(count)].share()).logOdds;
    return anchorThrough(advantage, m_times[fromEnd(count)],
                         outermost == 0 ? std::min(seen, rest - clearOfRest) : std::max(seen, rest + clearOfRest));
}

SeriesMatch SeriesLikelihood::match(const Linear& advantage, const Work& work) const {
    std::optional<DevianceSums> best;
    const auto evaluate = [&](const Pair& anchor) {
        work.throwIfCancelled();
        DevianceSums sums{.byAnchor = {.place = anchor}};
        follow(advantage, anchor[0], m_times, [&](std::size_t index, const CurvePoint& point) {
            sums.add(m_series.points[index], m_entropies[index], point);
        });
        if (!best || sums.byAnchor.value < best->byAnchor.value)
            best = sums;
        return sums.byAnchor;
    };

    // The search begins with the curve through the centre, so its result does not depend on earlier ones.
    LocalModel start = evaluate({anchorThrough(advantage, m_centreTime, m_centreLogOdds), 0});
    if (advantage.changesSign())
        if (const LocalModel other = evaluate({anchorFromItsEnd(advantage), 0}); other.value < start.value)
            start = other;

    const Descent descent{.longestFirstStep = 3 + std::abs(start.place[0]) / 1e3,
                          .relativeGain = 1e-5 / static_cast<double>(m_times.size()),
                          .absoluteGain = m_noise};
    descent.from(start, evaluate);
    return best.value_or(DevianceSums()).matchFor(advantage);
}

std::vector<CurvePoint> SeriesLikelihood::curveOf(const SeriesMatch& match, std::span<const double> times) const {
    std::vector<CurvePoint> points(times.size());
    follow(match.advantage, match.anchor, times,
           [&points](std::size_t index, const CurvePoint& point) { points[index] = point; });
    return points;
}

} // namespace gainplane
