#include "ui/compute/Framing.h"

#include <numbers>

namespace gainplane {

namespace {

using Kind = AxisScale::Kind;

/// A run whose gain runs away must not set the scale for the rest. A random run that fails is often on its way to
/// that, and so is one that has not settled and ends on an enormous peak.
bool leavesView(const Trajectory& run) {
    const Measures& measures = run.measures;
    if (run.xLate)
        return !measures.reached();

    const bool soars =
        measures.gEnd == measures.peakGain && measures.gEnd > largestParameter * std::max(run.start.g, 1.0);
    return measures.outcome == Outcome::Runaway || (measures.outcome == Outcome::Unsettled && soars);
}

/// The view takes in the whole 5 to 95 % band only if so few runs fail that none of them lies in it.
void addEnsemble(const EnsembleView& ensemble, bool withRunaways, Extent& wanted) {
    constexpr double headroom = 0.2; // in ln g
    const bool bandIsOfSuccesses = ensemble.mean.failureRate < 0.04;
    if (ensemble.usualPeak > 0.0 && !bandIsOfSuccesses)
        wanted.add({0, std::log(ensemble.usualPeak.value_or(1)) + headroom});

    if (bandIsOfSuccesses || withRunaways)
        for (const EnsembleView::Spread& spread : ensemble.spreads)
            wanted.add({0, spread.quantiles[bandIsOfSuccesses ? 2 : 1].v + headroom});
}

/// What must be in view, and besides that, what would be good to have in view.
std::pair<Extent, Extent> extentsOf(const Exploration& exploration, bool withRunaways) {
    Extent needed;
    for (const Equilibrium& equilibrium : exploration.analysis.equilibria)
        needed.add(Point::of(equilibrium.x, 1.3 * equilibrium.g));
    for (const Run& run : exploration.runs)
        needed.add(Point::of(run.start.x, run.start.g));

    Extent wanted = needed;
    for (const Run& run : exploration.runs) {
        const bool isRandom = exploration.modelOf(run).isRandom();
        const auto fits = [&](const Trajectory& shown) { return withRunaways || !leavesView(shown); };

        if (run.trajectory && fits(*run.trajectory))
            wanted.include(run.extent);
        if (isRandom && run.ideal && fits(*run.ideal))
            wanted.include(Extent::of(run.ideal->path, run.start));
        if (run.ensemble)
            addEnsemble(*run.ensemble, withRunaways, wanted);
    }
    if (exploration.rangeView)
        wanted.include(exploration.rangeView->extent);
    return {needed, wanted};
}

} // namespace

PlaneWindow fittedWindow(const ViewSettings& view, const Exploration& exploration) {
    const auto [needed, wanted] = extentsOf(exploration, view.logGain);
    const Linear advantage = exploration.scenario.model.game.advantage();
    const double payoffScale =
        advantage.vanishes() ? 1 : std::max(std::abs(advantage.atZero), std::abs(advantage.atOne));
    const bool hasStarts = !exploration.runs.empty() && wanted.logGain;
    const double top = hasStarts
                           ? wanted.logGain.value_or(Range()).high
                           : std::max(std::log(4 * payoffScale), needed.logGain.value_or(Range{-700, -700}).high);

    PlaneWindow window{{Kind::Linear, Range{0, 1}.padded(domainMargin)}, {}};
    if (view.logOdds) {
        // A run that converges to an edge goes on for ever in log-odds; showing all of it would crush the rest.
        const double low =
            std::max(wanted.logOdds.low, std::min(needed.logOdds.low, -std::max(wanted.logOdds.high, 15.0)));
        const double high =
            std::min(wanted.logOdds.high, std::max(needed.logOdds.high, std::max(-wanted.logOdds.low, 15.0)));
        window.x = {Kind::LogOdds, Range{std::max(low, -1e12), std::min(high, 1e12)}.padded(0.05)};
    }

    if (view.logGain) {
        const double lowestNeeded = std::min(needed.logGain.value_or(Range{top, top}).low, top);
        const double bottom =
            std::clamp(wanted.logGain.value_or(Range{top, top}).low, lowestNeeded - 7, lowestNeeded - 1);
        window.g = {Kind::Log, Range{bottom / std::numbers::ln10, (top + 0.5) / std::numbers::ln10}.padded(0.05)};
    } else {
        const double highest = std::clamp(1.08 * std::exp(top), 1e-280, 1.1e300);
        window.g = {Kind::Linear, {-domainMargin * highest, highest}};
    }
    return window;
}

PlaneWindow windowOf(const ViewSettings& view, const Exploration& exploration) {
    PlaneWindow window{{view.logOdds ? Kind::LogOdds : Kind::Linear, {}},
                       {view.logGain ? Kind::Log : Kind::Linear, {}}};
    if (!view.xRange || !view.gRange)
        window = fittedWindow(view, exploration);
    window.x.range = view.xRange.value_or(window.x.range);
    window.g.range = view.gRange.value_or(window.g.range);

    if (const auto gains = view.follows ? extentsOf(exploration, false).second.logGain : std::nullopt) {
        constexpr double headroom = 0.08; // in ln g
        const double top = window.g.positionOfGain(std::min(gains->high + headroom, logGainCeiling));
        if (top > window.g.range.high)
            window.g.range = {view.logGain ? window.g.range.low : -domainMargin * top, top};
    }
    return window;
}

bool isCloseToFit(const PlaneWindow& window, const PlaneWindow& fitted) {
    const auto serves = [](const Range& shown, const Range& needed) {
        // The fitted range has margins of its own, which may be used up.
        const Range inner = needed.padded(-0.04);
        return shown.contains(inner.low) && shown.contains(inner.high) && needed.size() > 0.55 * shown.size();
    };
    return serves(window.x.range, fitted.x.range) && serves(window.g.range, fitted.g.range);
}

PlaneWindow zoomBetween(const PlaneWindow& from, const PlaneWindow& to, double fraction) {
    const auto between = [fraction](const Range& first, const Range& last) {
        // The size changes by equal ratios, or a zoom over many decades would be over in its first frame.
        const double size = std::exp(std::lerp(std::log(first.size()), std::log(last.size()), fraction));
        const bool resizes = std::abs(last.size() - first.size()) > 1e-6 * first.size();
        const auto weightOf = [&](const Range& end, const Range& other) {
            return (size - other.size()) / (end.size() - other.size());
        };

        const double low = resizes ? first.low * weightOf(first, last) + last.low * weightOf(last, first)
                                   : std::lerp(first.low, last.low, fraction);
        return Range{low, low + size};
    };

    if (fraction >= 1)
        return to;

    return {{to.x.kind, from.x == to.x ? to.x.range : between(from.x.range, to.x.range)},
            {to.g.kind, between(from.g.range, to.g.range)}};
}

Range keptOnDomain(const AxisScale& axis, bool isShare) {
    Range allowed{-1e12, 1e12};
    double size = axis.range.size();
    if (axis.kind == Kind::Linear && isShare) {
        size = std::min(size, 1 + 2 * domainMargin);
        const double margin = size * domainMargin / (1 + 2 * domainMargin);
        allowed = {-margin, 1 + margin};
    } else if (axis.kind == Kind::Linear) {
        size = std::min(size, 1.2e300);
        allowed = {-size * domainMargin / (1 + domainMargin), 2e300};
    } else if (axis.kind == Kind::Log) {
        allowed = {-1e6, 340};
    }

    size = std::min(size, allowed.size());
    const double low = std::max(std::min(axis.range.middle() - size / 2, allowed.high - size), allowed.low);
    return {low, low + size};
}

std::vector<Start> spreadOver(const PlaneWindow& window, bool withGain) {
    const int columns = withGain ? 6 : 12;
    const int rows = withGain ? 4 : 1;
    std::vector<Start> starts;
    for (int row = 0; row < rows; ++row)
        for (int column = 0; column < columns; ++column)
            starts.push_back(window.roundedStartAt(window.x.range.at((column + 0.5) / columns),
                                                   window.g.range.at((row + 0.5) / rows), 100));
    return starts;
}

} // namespace gainplane
