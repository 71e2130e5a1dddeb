#include "ui/compute/CellImage.h"

namespace gainplane {

std::optional<Range> rangeOfCosts(const std::vector<Measures>& cells, Measure measure, bool logarithmic) {
    std::optional<Range> range;
    bool any = false;
    for (const Measures& cell : cells) {
        any = any || cell.reached();
        if (const auto cost = cell.cost(measure); cost && (!logarithmic || *cost > 0))
            range = range.value_or(Range{*cost, *cost}).including(*cost);
    }
    return range || !any ? range : Range{1, 1};
}

CellImage shadeCells(const std::vector<Measures>& cells, int columns, std::optional<Measure> measure,
                     bool logarithmic) {
    CellImage image{.columns = columns, .rows = static_cast<int>(cells.size()) / columns, .measure = measure};
    if (const auto range = measure ? rangeOfCosts(cells, *measure, logarithmic) : std::nullopt)
        image.scale = AxisScale::spanning(*range, logarithmic);
    image.shades.reserve(cells.size());
    for (const Measures& cell : cells) {
        if (const auto cost = measure ? cell.cost(*measure) : std::nullopt; cost && image.scale) {
            const double fraction = image.scale->range.fractionOf(image.scale->positionOf(*cost));
            image.shades.push_back(static_cast<std::uint8_t>(
                std::clamp(fraction * CellImage::scaleSteps, 0.0, CellImage::scaleSteps - 1.0)));
        } else {
            image.shades.push_back(CellImage::shadeOf(cell.outcome));
            image.outcomes.insert(cell.outcome);
        }
    }
    return image;
}

} // namespace gainplane
