#include "core/dynamics/LoopStability.h"

#include "core/support/Numerics.h"

#include <complex>
#include <numbers>

namespace gainplane {
namespace {

/// With the delay τ = m·h + r, a reading sees u at s = h − r into the period that began m + 1 readings ago. With
/// B(s) = (e^(Ts) − 1)/T and a = e^(Th), the open loop is
///
///     L(z) = J·h·(B(s)·z + e^(Ts)·B(r))·z^(−m) / ((z − 1)·(z − a)),     z = e^(iθ).
class SampledLoop {
public:
    SampledLoop(const LinearLoop& loop, double delay, double period)
        : m_wholePeriods(std::floor(delay / period)), m_decay(-std::expm1(loop.trace * period)) {
        const double rest = std::clamp(delay - m_wholePeriods * period, 0.0, period);
        const double scale = loop.determinant * period / loop.trace;
        m_newer = scale * std::expm1(loop.trace * (period - rest));
        m_older = scale * std::exp(loop.trace * (period - rest)) * std::expm1(loop.trace * rest);
    }

    double gainAt(double angle) const {
        return std::abs(numerator(angle)) / std::abs(fromOne(angle)) / std::abs(fromOne(angle) + m_decay);
    }

    double phaseAt(double angle) const {
        return std::arg(numerator(angle)) - m_wholePeriods * angle - std::arg(fromOne(angle)) -
               std::arg(fromOne(angle) + m_decay);
    }

private:
    /// z − 1, without cancellation.
    static std::complex<double> fromOne(double angle) {
        return {-2 * std::pow(std::sin(angle / 2), 2), std::sin(angle)};
    }

    /// The weight is NaN if the loop's rates overflow, and std::polar may not be given that.
    std::complex<double> numerator(double angle) const { return m_newer * std::polar(1.0, angle) + m_older; }

    double m_wholePeriods;
    double m_decay; ///< 1 − a
    double m_newer = 0;
    double m_older = 0;
};

/// A delay within a period changes what a reading sees, and can give stability back for a while. So the first loss
/// is scanned for, in steps of a small part of `scale`, before it is narrowed down.
std::optional<double> firstLoss(const std::function<bool(double)>& isStableAt, double scale) {
    constexpr int stepsPerScale = 100;
    constexpr int mostSteps = 4 * stepsPerScale;
    if (!isStableAt(0))
        return std::nullopt;

    const double step = scale / stepsPerScale;
    for (int i = 1; i <= mostSteps; ++i)
        if (!isStableAt(i * step))
            return bisect(isStableAt, {(i - 1) * step, i * step}, 45).low;
    return std::nullopt;
}

} // namespace

/// λ² − T·λ + J·e^(−λτ) = 0 has the root iω where ω⁴ + T²ω² = J², and τ = atan(−T/ω)/ω.
double LinearLoop::delayMargin() const {
    const double ratio = trace * (trace / determinant);
    const double frequency = std::sqrt(2 * determinant / (ratio + std::hypot(ratio, 2.0)));
    return std::atan(-trace / frequency) / frequency;
}

/// The map from one reading to the next has the eigenvalue −1 where (hJ/−T)·tanh(−Th/2) = 2.
double LinearLoop::periodMargin() const {
    const double ceiling = 4 * std::max(-trace / determinant, 1 / std::sqrt(determinant));
    if (!std::isfinite(ceiling))
        return ceiling;
    return findZero([this](double period) { return alternatingGain(0, period) - 1; }, {1e-3 * ceiling, ceiling});
}

std::optional<double> LinearLoop::delayMarginGiven(double period) const {
    if (period == 0)
        return delayMargin();
    return firstLoss([&](double delay) { return isStableUnder(delay, period); }, delayMargin());
}

std::optional<double> LinearLoop::periodMarginGiven(double delay) const {
    if (delay == 0)
        return periodMargin();
    return firstLoss([&](double period) { return isStableUnder(delay, period); }, periodMargin());
}

double LinearLoop::alternatingGain(double delay, double period) const {
    return SampledLoop(*this, delay, period).gainAt(std::numbers::pi);
}

/// Nyquist's criterion. The gain falls with the frequency, so what decides is the phase where the gain is 1.
bool LinearLoop::isStableUnder(double delay, double period) const {
    if (!isStable() || period == 0)
        return isStable() && delay < delayMargin();

    const SampledLoop loop(*this, delay, period);
    if (loop.gainAt(std::numbers::pi) >= 1)
        return false;

    const auto excess = [&loop](double logAngle) { return std::log(loop.gainAt(std::exp(logAngle))); };
    return loop.phaseAt(std::exp(findZero(excess, {-300, std::log(std::numbers::pi)}))) > -std::numbers::pi;
}

} // namespace gainplane
