#include "core/model/SweepWidening.h"

namespace gainplane {

void widenSweepTo(Setting setting, Scenario& scenario) {
    constexpr double room = 4;
    constexpr double widestLinearRatio = 50;
    std::vector<SweepAxis> axes = axesInForce(scenario);
    const auto axis = std::ranges::find(axes, setting, &SweepAxis::setting);
    const double value = valueOf(setting, scenario.model, scenario.starts.front());
    if (axis == axes.end() || axis->range.contains(value) || (value <= 0 && axis->logarithmic))
        return;

    Range& range = axis->range;
    if (setting == Setting::P) {
        range = range.including(rowOf(setting).validRange.clamp(value < range.low ? value / room : value * room));
        axis->logarithmic = axis->logarithmic || (range.low > 0 && range.high > widestLinearRatio * range.low);
    } else {
        range = range.including(value);
    }
    scenario.sweep.axes = axes;
}

} // namespace gainplane
