#include "core/equilibria/PoleSearch.h"

#include "core/support/Numerics.h"

namespace gainplane {

namespace {

/// A peak that still rises by this factor within this distance of its top is a pole. Even ln|x − c| does.
constexpr double poleWidth = 1e-11;
constexpr double poleRise = 1.2;

/// A peak is ignored if it exceeds its neighbours by less than this fraction, or is below this fraction of max |ψ|.
constexpr double wiggle = 1e-3;

constexpr int mostClimbs = 64;

bool isPole(const GainRate& rate, double x, double scale) {
    const auto size = [&rate](double at) { return std::abs(rate(Range().clamp(at))); };

    return !std::isfinite(size(x)) ||
           (size(x) > wiggle * scale && size(x) > poleRise * std::max(size(x - poleWidth), size(x + poleWidth)));
}

/// Looks for a pole where the landmarks are only a rounding error apart, which happens only at a singularity.
std::optional<double> findAmongLandmarks(const GainRate& rate, double scale) {
    const Features& features = rate.features();

    for (const double landmark : features.landmarks) {
        const Share share = Share::fromLogOdds(landmark);
        const bool isSingular = features.reachFrom(landmark).size() < wiggle * poleWidth * (1 + std::abs(landmark));
        if (!isSingular || share.x * share.rest < 100 * poleWidth)
            continue;

        if (const double typed = roundToDigits(share.x, 12); !std::isfinite(rate(typed)))
            return typed;
        if (isPole(rate, share.x, scale))
            return share.x;
    }
    return std::nullopt;
}

/// Finds the poles of tan, which has no landmarks at them.
std::optional<double> findByClimbing(const GainRate& rate, std::span<const RateSample> samples, double scale,
                                     double noise) {
    int climbs = 0;

    for (std::size_t i = 1; i + 1 < samples.size() && climbs < mostClimbs; ++i) {
        const double here = std::abs(samples[i].value);
        const double before = std::abs(samples[i - 1].value);
        const double after = std::abs(samples[i + 1].value);
        Range bracket{samples[i - 1].x, samples[i + 1].x};

        const bool isPeak =
            here > before && here >= after && here - std::min(before, after) >= wiggle * here + noise;
        if (!isPeak || bracket.size() < 100 * poleWidth)
            continue;
        ++climbs;

        // One search ends about a pole's width from the top, so a second goes on from there.
        const auto depth = [&rate](double x) { return -std::abs(rate(x)); };
        const double near = findMinimum(depth, bracket);
        bracket = {bracket.clamp(near - 10 * poleWidth), bracket.clamp(near + 10 * poleWidth)};

        if (const double top = findMinimum(depth, bracket);
            !(-depth(top) <= poleRise * here) && isPole(rate, top, scale))
            return top;
    }
    return std::nullopt;
}

} // namespace

std::optional<double> findPole(const GainRate& rate, std::span<const RateSample> samples, double scale,
                               double noise) {
    const auto found = findAmongLandmarks(rate, scale);
    return found ? found : findByClimbing(rate, samples, scale, noise);
}

} // namespace gainplane
