#include "ui/compute/Ticks.h"

#include <numbers>

namespace gainplane {

namespace {

std::string powerOfTen(double exponent) {
    return std::abs(exponent) <= 3 ? prettyNumber(std::pow(10, exponent))
                                   : typeset(concat("1e", std::llround(exponent)));
}

/// With as many digits as tell neighbours `step` apart.
std::string numberLabel(double value, double step) {
    const double digits =
        value == 0 ? 1 : std::floor(std::log10(std::abs(value)) + 1e-9) - std::floor(std::log10(step) + 1e-9) + 1;
    return prettyNumber(value, static_cast<int>(std::clamp(digits, 1.0, 16.0)));
}

double roundStep(double least) {
    const double decade = std::pow(10, std::floor(std::log10(least)));
    for (const double factor : {1.0, 2.0, 5.0})
        if (factor * decade >= least)
            return factor * decade;
    return 10 * decade;
}

std::vector<double> multiplesIn(const Range& range, double step) {
    std::vector<double> values;
    const double first = std::ceil(range.low / step - 1e-9);
    for (int i = 0; i < 200 && (first + i) * step <= range.high + 1e-9 * step; ++i)
        values.push_back((first + i) * step);
    return values;
}

/// Evenly spaced values, placed wherever the axis puts them.
std::vector<Tick> evenTicks(const AxisScale& axis, double wanted) {
    const Range values{axis.valueAt(axis.range.low), axis.valueAt(axis.range.high)};
    std::vector<Tick> ticks;
    if (!isDrawable(values))
        return ticks;

    const double step = roundStep(values.size() / wanted);
    for (const double value : multiplesIn(values, step))
        ticks.push_back({axis.positionOf(value), numberLabel(value, step)});
    return ticks;
}

std::vector<Tick> logTicks(const AxisScale& axis, double wanted) {
    const double decades = axis.range.size();
    if (decades < 0.9)
        return evenTicks(axis, 0.8 * wanted);

    std::vector<Tick> ticks;
    const bool subdivided = 3 * decades <= wanted + 0.5 || decades < 1.6;
    for (const double exponent :
         multiplesIn({axis.range.low - 1, axis.range.high}, std::max(1.0, roundStep(decades / wanted)))) {
        ticks.push_back({exponent, powerOfTen(exponent)});
        for (const double factor : {2.0, 5.0})
            if (subdivided && std::abs(exponent) < 300)
                ticks.push_back({exponent + std::log10(factor),
                                 numberLabel(factor * std::pow(10, exponent), std::pow(10, exponent))});
    }
    return ticks;
}

std::vector<Tick> logOddsTicks(const AxisScale& axis, double wanted) {
    const Range decades{axis.range.low / std::numbers::ln10, axis.range.high / std::numbers::ln10};
    if (decades.size() < 2)
        return evenTicks(axis, 0.6 * wanted);

    std::vector<Tick> ticks;
    for (const double exponent : multiplesIn(decades, std::max(1.0, roundStep(decades.size() / wanted)))) {
        const double distance = std::pow(10, -std::abs(exponent));
        const double position = exponent * std::numbers::ln10 + std::copysign(std::log1p(-distance), exponent);
        if (exponent == 0)
            ticks.push_back({0, "0.5"});
        else if (exponent < 0)
            ticks.push_back({position, powerOfTen(exponent)});
        else
            ticks.push_back({position, exponent <= 3 ? prettyNumber(1 - distance) : "1−" + powerOfTen(-exponent)});
    }
    return ticks;
}

} // namespace

std::vector<Tick> ticksOf(const AxisScale& axis, double wanted) {
    wanted = std::clamp(wanted, 2.5, 12.0);
    constexpr std::array ticksByKind{evenTicks, logTicks, logOddsTicks}; // in the order of AxisScale::Kind
    std::vector<Tick> ticks = ticksByKind[static_cast<std::size_t>(axis.kind)](axis, wanted);
    std::erase_if(ticks, [&axis](const Tick& tick) { return !axis.range.padded(1e-9).contains(tick.position); });
    return ticks;
}

} // namespace gainplane
