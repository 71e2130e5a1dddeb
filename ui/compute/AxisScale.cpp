#include "ui/compute/AxisScale.h"

#include "core/model/Setting.h"
#include "core/support/Numerics.h"

#include <numbers>

namespace gainplane {

namespace {

Start withinLimits(double x, double g) {
    return {rowOf(Setting::X0).validRange.clamp(x) + 0.0, rowOf(Setting::G0).validRange.clamp(g) + 0.0};
}

} // namespace

AxisScale AxisScale::spanning(Range values, bool logarithmic) {
    AxisScale scale{logarithmic ? Kind::Log : Kind::Linear, values};
    if (logarithmic)
        scale.range = {std::log10(std::clamp(values.low, 1e-307, 1e307)),
                       std::log10(std::clamp(values.high, 1e-307, 1e307))};
    else
        scale.range = {std::clamp(values.low, -1e300, 1e300), std::clamp(values.high, -1e300, 1e300)};

    const double reach = std::max(std::abs(scale.range.low), std::abs(scale.range.high));
    if (!isDrawable(scale.range) || scale.range.size() < 1e-7 * (logarithmic ? 1 : reach)) {
        const double linearMargin = reach > 1e-280 ? 0.1 * reach : 1;
        const double margin = logarithmic ? 0.05 : linearMargin;
        scale.range = {scale.range.low - margin, scale.range.high + margin};
    }
    return scale;
}

double AxisScale::positionOf(double value) const {
    if (kind == Kind::Log)
        return value > 0 ? std::log10(value) : logOfZeroGain;
    return kind == Kind::LogOdds ? Share::of(value).logOdds : value;
}

double AxisScale::valueAt(double position) const {
    if (kind == Kind::Log)
        return std::pow(10, std::min(position, 307.0));
    return kind == Kind::LogOdds ? Share::fromLogOdds(position).x : position;
}

double AxisScale::positionOfGain(double logGain) const {
    return kind == Kind::Log ? logGain / std::numbers::ln10 : Point{0, std::min(logGain, 700.0)}.gain();
}

double AxisScale::roundedValueAt(double position, double steps) const {
    const double value = valueAt(position);
    const double grain = std::abs(valueAt(position + range.size() / steps) - value);
    if (std::abs(value) < grain / 2 && kind == Kind::Linear)
        return 0;

    for (int digits = 1; digits < 17; ++digits)
        if (const double rounded = roundToDigits(value, digits); std::abs(rounded - value) <= grain / 2)
            return rounded;
    return value;
}

Start PlaneWindow::startAt(double xPosition, double gPosition) const {
    return withinLimits(x.valueAt(xPosition), g.valueAt(gPosition));
}

Start PlaneWindow::roundedStartAt(double xPosition, double gPosition, double steps) const {
    return withinLimits(x.roundedValueAt(xPosition, steps), g.roundedValueAt(gPosition, steps));
}

} // namespace gainplane
