#include "core/fit/FittedCurves.h"

#include "core/support/Lists.h"
#include "core/support/Numerics.h"

namespace gainplane {

namespace {

/// The variance of a curve's log-odds for each unit of dispersion, by the delta method. The deviance is twice the
/// negative log-likelihood, so the covariance is twice the inverse of its curvature.
double varianceOf(const CurvePoint& point, const SeriesMatch& match, const LocalModel& ofGame) {
    const double first = point.byGame.atZero + point.byAnchor * match.anchorShift.atZero;
    const double second = point.byGame.atOne + point.byAnchor * match.anchorShift.atOne;

    // A direction in which the data say nothing does not move the curve among them, but would divide 0 by 0.
    const double floor = 1e-12 * (ofGame.curvature[0] + ofGame.curvature[1]) + 1e-100;
    const double atZero = ofGame.curvature[0] + floor;
    const double rest = second - ofGame.coupling / atZero * first;
    const double restCurvature =
        std::max(ofGame.curvature[1] - ofGame.coupling * ofGame.coupling / atZero, 0.0) + floor;
    return 2 * (point.byAnchor * point.byAnchor / match.anchorCurvature + first * first / atZero +
                rest * rest / restCurvature);
}

/// Whether each residual is like the next in time, far more than chance allows. The sum of their products is
/// compared with its own spread, which holds however unequal their variances are. Signs alone would not do: where
/// few are expected, nearly every count is 0 and so below the curve.
bool runInStreaks(const Fit& fit) {
    constexpr double rare = 2;               // in standard deviations
    constexpr double leastCorrelation = 0.2; // a weaker one hardly widens the intervals
    constexpr double leastMiss = 1e-6;
    double products = 0;
    double squaredProducts = 0;
    double squares = 0;

    for (std::size_t index = 0; index < fit.series.size(); ++index) {
        const std::vector<Observation>& points = fit.data->series[index].points;

        // Points that share a time are sorted by their share, so they count together.
        double before = 0;
        for (std::size_t first = 0, end = 0; first < points.size(); first = end) {
            double sum = 0;
            for (; end < points.size() && points[end].time == points[first].time; ++end)
                sum += fit.series[index].residuals[end];

            const double residual = sum / std::sqrt(static_cast<double>(end - first));
            const double product = std::exchange(before, residual) * residual;
            products += product;
            squaredProducts += product * product;
            squares += residual * residual;
        }
    }
    return fit.typicalMiss > leastMiss * fit.data->shares().high && products > rare * std::sqrt(squaredProducts) &&
           products > leastCorrelation * squares;
}

} // namespace

void addCurves(Fit& fit, const GameLikelihood& likelihood, const Pair& place, const Work& work) {
    const std::vector<SeriesLikelihood>& all = likelihood.series();
    std::vector<SeriesMatch> matches(all.size());
    LocalModel ofGame;
    for (std::size_t index = 0; index < all.size(); ++index) {
        work.throwIfCancelled();
        if (all[index].staysOnEdge())
            continue;

        const LocalModel& part = (matches[index] = all[index].match(likelihood.scaledGameAt(place))).deviance;
        ofGame.curvature = {ofGame.curvature[0] + part.curvature[0], ofGame.curvature[1] + part.curvature[1]};
        ofGame.coupling += part.coupling;
    }

    const std::vector<double> fractions = evenFractions(std::clamp<std::size_t>(4000 / all.size(), 24, 160));
    double squaredMisses = 0;
    for (std::size_t index = 0; index < all.size(); ++index) {
        const std::vector<Observation>& points = fit.data->series[index].points;
        FittedSeries& fitted = fit.series.emplace_back();
        if (all[index].staysOnEdge()) {
            const double edge = points.front().share();
            fitted = {{{0, edge, {edge, edge}}, {points.back().time, edge, {edge, edge}}},
                      std::vector(points.size(), edge),
                      std::vector(points.size(), 0.0)};
            continue;
        }

        for (std::size_t i = 0; const CurvePoint& point : all[index].curveOf(matches[index], all[index].times())) {
            fitted.shares.push_back(Share::fromLogOdds(point.logOdds).x);
            fitted.residuals.push_back(pearsonResidual(points[i], point.logOdds) /
                                       std::sqrt(fit.dispersion + 1e-300));
            squaredMisses += std::pow(points[i++].share() - fitted.shares.back(), 2);
        }

        const auto times =
            transformed(fractions, [&](double fraction) { return fraction * all[index].times().back(); });
        for (std::size_t i = 0; const CurvePoint& point : all[index].curveOf(matches[index], times)) {
            const double reach =
                std::sqrt(chiSquare95 * fit.dispersion * varianceOf(point, matches[index], ofGame));
            const auto shareAt = [&point](double shift) { return Share::fromLogOdds(point.logOdds + shift).x; };
            fitted.curve.push_back({times[i++] * likelihood.span(), shareAt(0), {shareAt(-reach), shareAt(reach)}});
        }
    }

    fit.typicalMiss = std::sqrt(squaredMisses / static_cast<double>(fit.data->size()));
    fit.hasStreaks = runInStreaks(fit);
}

} // namespace gainplane
