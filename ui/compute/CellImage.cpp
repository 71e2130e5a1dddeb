#include "ui/compute/CellImage.h"

namespace gainplane {

namespace {

/// Tukey's fences, 1.5 spreads beyond the quartiles. They apply only to a side on which
/// something lies much farther out still, so that an ordinary skewed map keeps its whole range.
Range fencesOf(std::vector<double> positions, const Range& whole) {
    std::ranges::sort(positions);
    const auto quantile = [&positions](double share) {
        return positions[static_cast<std::size_t>(share * static_cast<double>(positions.size() - 1))];
    };

    // With a long tail even the upper quartile can be astronomical, so its distance from the median is bounded.
    const double lower = quantile(0.25);
    const double median = quantile(0.5);
    const double halfSpread = std::max(median - quantile(0.02), 1e-3 * std::abs(median));
    const double ceiling = median + 4 * halfSpread;
    const double upper = std::min(quantile(0.75), ceiling);
    const double spread = std::max(upper - lower, halfSpread / 2);

    constexpr double farOut = 1.5;
    constexpr double drowning = 12;
    if (spread <= 0)
        return whole;

    return {whole.low < lower - drowning * spread ? lower - farOut * spread : whole.low,
            whole.high > upper + drowning * spread ? std::min(upper + farOut * spread, ceiling) : whole.high};
}

int shadeAt(double fractionOfScale) {
    constexpr double overshoot = 1e-6; // a cell at the very end of the scale must not count as beyond it
    if (fractionOfScale > 1 + overshoot)
        return CellImage::aboveScale;
    if (fractionOfScale < -overshoot)
        return CellImage::belowScale;
    return static_cast<int>(std::clamp(fractionOfScale * CellImage::scaleSteps, 0.0, CellImage::scaleSteps - 1.0));
}

std::optional<std::size_t> attractorOf(const Measures& cell, std::span<const Aim> attractors) {
    if (cell.outcome != Outcome::Elsewhere || cell.isMean || attractors.empty())
        return std::nullopt;

    const auto distance = [&cell](const Aim& attractor) { return std::abs(attractor.target - cell.xEnd); };
    const auto nearest = std::ranges::min_element(attractors, {}, distance);
    const auto index = static_cast<std::size_t>(nearest - attractors.begin());
    const bool hasShade = CellImage::firstAttractor + index <= CellImage::lastShade;
    return hasShade && distance(*nearest) <= nearest->width ? std::optional(index) : std::nullopt;
}

} // namespace

std::optional<Range> rangeOfCosts(const std::vector<Measures>& cells, Measure measure, bool logarithmic) {
    // A failure rate has no outliers, and its scale must start at the bottom, since the user looks for zeros.
    if (measure == Measure::FailureRate && std::ranges::any_of(cells, &Measures::isMean))
        return Range{logarithmic ? 1e-3 : 0,
                     std::max(std::ranges::max(cells, {}, &Measures::failureRate).failureRate, 0.01)};

    const auto costOf = [&](const Measures& cell) {
        const auto cost = cell.cost(measure);
        return logarithmic && cost <= 0.0 ? std::nullopt : cost;
    };
    const AxisScale axis{logarithmic ? AxisScale::Kind::Log : AxisScale::Kind::Linear, {}};

    // A sample is enough for quartiles. Its stride is odd, so as not to fall in step with the rows.
    const std::size_t stride = cells.size() / 8192 | 1;
    std::vector<double> sample;
    std::optional<Range> whole;
    std::size_t count = 0;

    for (const Measures& cell : cells) {
        if (const auto cost = costOf(cell)) {
            whole = whole.value_or(Range{*cost, *cost}).including(*cost);
            if (count++ % stride == 0)
                sample.push_back(axis.positionOf(*cost));
        }
    }

    if (!whole)
        return std::ranges::any_of(cells,
                                   [measure](const Measures& cell) { return cell.cost(measure).has_value(); })
                   ? std::optional(Range{1, 1})
                   : std::nullopt;

    const Range positions{axis.positionOf(whole->low), axis.positionOf(whole->high)};
    const Range fences = fencesOf(std::move(sample), positions);
    return Range{fences.low > positions.low ? axis.valueAt(fences.low) : whole->low,
                 fences.high < positions.high ? axis.valueAt(fences.high) : whole->high};
}

CellImage shadeCells(const std::vector<Measures>& cells, int columns, std::optional<Measure> measure,
                     bool logarithmic, std::span<const Aim> attractors) {
    CellImage image{.columns = columns, .rows = static_cast<int>(cells.size()) / columns, .measure = measure};
    if (const auto range = measure ? rangeOfCosts(cells, *measure, logarithmic) : std::nullopt)
        image.scale = AxisScale::spanning(*range, logarithmic);

    image.shades.reserve(cells.size());
    for (const Measures& cell : cells) {
        int shade = CellImage::shadeOf(cell.outcome);
        if (const auto cost = measure ? cell.cost(*measure) : std::nullopt; cost && image.scale) {
            shade = shadeAt(image.scale->range.fractionOf(image.scale->positionOf(*cost)));
        } else if (cell.isPeriodic) {
            shade = CellImage::periodic;
        } else if (const auto index = attractorOf(cell, attractors)) {
            shade = CellImage::firstAttractor + static_cast<int>(*index);
            image.attractors.try_emplace(shade, attractors[*index].target);
        }
        image.shades.push_back(static_cast<std::uint8_t>(shade));
        image.hasShade[image.shades.back()] = true;
    }
    return image;
}

} // namespace gainplane
