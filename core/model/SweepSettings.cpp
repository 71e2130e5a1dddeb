#include "core/model/SweepSettings.h"

#include <set>

namespace gainplane {

double SweepAxis::at(double fraction) const {
    if (fraction <= 0 || fraction >= 1)
        return fraction <= 0 ? range.low : range.high;
    if (!logarithmic)
        return range.at(fraction);
    return range.clamp(std::pow(10, std::lerp(std::log10(range.low), std::log10(range.high), fraction)));
}

double SweepAxis::fractionOf(double value) const {
    if (!logarithmic)
        return range.fractionOf(value);
    return Range{std::log(range.low), std::log(range.high)}.fractionOf(std::log(value));
}

SweepAxis suggestedAxis(Setting setting) {
    switch (setting) {
    case Setting::P: return {setting, {0.5, 10}};
    case Setting::Q: return {setting, {0.25, 4}};
    case Setting::Decay: return {setting, {0, 1}};
    case Setting::Switch: return {setting, {0.02, 0.5}};
    case Setting::Delta:
    case Setting::Target:
    case Setting::X0: return {setting, {0.02, 0.98}};
    case Setting::G0: return {.setting = setting, .range = {0.01, 10}, .logarithmic = true};
    case Setting::Horizon: return {setting, {5, 100}};
    default: return {setting, {-2, 4}};
    }
}

std::vector<SweepAxis> axesInForce(const SweepSettings& sweep, const Controller& controller) {
    std::vector<SweepAxis> axes = sweep.axes;
    for (const Setting setting : {Setting::P, Setting::Q, Setting::G0, Setting::X0, Setting::Target})
        if (sweep.axes.empty() && axes.size() < 2 && isInUse(setting, controller))
            axes.push_back(suggestedAxis(setting));
    return axes;
}

void checkAxes(const std::vector<SweepAxis>& axes) {
    std::set<Setting> seen;
    double cells = 1;
    for (const SweepAxis& axis : axes) {
        const std::string_view name = settingNames[axis.setting];
        if (!seen.insert(axis.setting).second)
            throw InputError(say(name, " is swept twice"));
        checked(axis.setting, axis.range.low);
        checked(axis.setting, axis.range.high);
        if (axis.range.low > axis.range.high)
            throw InputError(say("the range of ", name, " runs from ", axis.range.low, " down to ", axis.range.high,
                                 "; put the low end first"));
        if (axis.logarithmic && axis.range.low <= 0)
            throw InputError(say("a logarithmic range of ", name, " must start above 0"));
        cells *= axis.count;
    }
    if (cells > mostSweepCells)
        throw InputError(say("the sweep has ", briefNumber(cells, 12), " cells; the limit is 2048 × 2048 in all"));
}

std::size_t cellCount(const std::vector<SweepAxis>& axes) {
    std::size_t cells = 1;
    for (const SweepAxis& axis : axes)
        cells *= static_cast<std::size_t>(axis.count);
    return cells;
}

} // namespace gainplane
