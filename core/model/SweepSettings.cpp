#include "core/model/SweepSettings.h"

#include "core/model/Scenario.h"

namespace gainplane {

double SweepAxis::at(double fraction) const {
    if (fraction <= 0 || fraction >= 1)
        return fraction <= 0 ? range.low : range.high;

    const double value =
        logarithmic ? range.clamp(std::pow(10, std::lerp(std::log10(range.low), std::log10(range.high), fraction)))
                    : range.at(fraction);
    return rowOf(setting).isWhole ? std::round(value) : value;
}

double SweepAxis::fractionOf(double value) const {
    if (!logarithmic)
        return range.fractionOf(value);
    return Range{std::log(range.low), std::log(range.high)}.fractionOf(std::log(value));
}

std::string whyLimitIsIdle(Measure measure, double limit) {
    if (measure != Measure::FailureRate || limit < 1)
        return {};
    return concat("a limit of ", limit, " on the failure rate has no effect, since that is a share: ", limit,
                  " % is ", limit / 100);
}

SweepAxis suggestedAxis(Setting setting) {
    const Scale& scale = rowOf(setting).sweep;
    return {.setting = setting, .range = scale.range, .logarithmic = scale.logarithmic};
}

std::vector<SweepAxis> axesInForce(const Scenario& scenario) {
    if (!scenario.sweep.axes.empty())
        return scenario.sweep.axes;

    // The list is longer than the most ranges, so one of its settings is always free.
    using enum Setting;
    std::vector<SweepAxis> axes;
    for (const Setting setting : {P, Q, Pivot, G0, X0, Target, A, B, C, D, Horizon})
        if (axes.size() < 2 && rowOf(setting).isInUse(scenario.model) && !scenario.ranges.contains(setting))
            axes.push_back(suggestedAxis(setting));
    return axes;
}

SweepAxis bifurcationAxisOf(const std::optional<SweepAxis>& chosen, const Model& model) {
    if (chosen)
        return *chosen;

    constexpr std::array likely{Setting::Committed1, Setting::Committed2, Setting::Delay,
                                Setting::Period,     Setting::Eta,        Setting::Cap,
                                Setting::Mutation,   Setting::Pivot,      Setting::Delta};
    const auto first =
        std::ranges::find_if(likely, [&model](Setting setting) { return isInEffect(setting, model); });
    const Setting fallback = model.controller.isOff() ? Setting::A : Setting::Delay;
    return suggestedAxis(first != likely.end() ? *first : fallback);
}

void checkAxes(const std::vector<SweepAxis>& axes) {
    std::set<Setting> seen;
    double cells = 1;
    for (const SweepAxis& axis : axes) {
        const std::string_view name = settingNames[axis.setting];
        if (!seen.insert(axis.setting).second)
            throw InputError(concat(name, " is swept twice"));

        checkedInterval(axis.setting, axis.range);
        if (axis.logarithmic && axis.range.low <= 0)
            throw InputError(concat("a logarithmic range of ", name, " must start above 0"));
        cells *= axis.count;
    }

    if (cells > mostSweepCells)
        throw InputError(
            concat("the sweep has ", briefNumber(cells, 12), " cells; the limit is 2048 × 2048 in all"));
}

void checkBifurcationAxis(const SweepAxis& axis) {
    constexpr int mostValues = 4096;
    checkAxes({axis});
    if (axis.count < 2 || axis.count > mostValues)
        throw InputError(concat("a bifurcation diagram takes 2 to ", mostValues, " values, not ", axis.count));
}

std::size_t cellCount(const std::vector<SweepAxis>& axes) {
    std::size_t cells = 1;
    for (const SweepAxis& axis : axes)
        cells *= static_cast<std::size_t>(axis.count);
    return cells;
}

} // namespace gainplane
