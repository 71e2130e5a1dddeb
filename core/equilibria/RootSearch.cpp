#include "core/equilibria/RootSearch.h"

#include "core/equilibria/PoleSearch.h"
#include "core/support/Lists.h"
#include "core/support/Numerics.h"
#include "core/support/Tolerances.h"

#include <limits>
#include <numeric>

namespace gainplane {

namespace {

constexpr int coarseCells = 4096;
constexpr int fineCells = 16;
constexpr int mostRefinements = 4000;

/// Roots nearer than this are not told apart, and a cell this narrow is not sampled again.
constexpr double sameRoot = 1e-11;
constexpr double narrowestRootCell = 1e-10;

/// Roots farther apart than this are two, even if ψ is within its noise between them.
constexpr double clearlyApart = 1e-3;

/// A ψ that reaches 0 from values this small has only underflowed, as x^100 does.
constexpr double nearUnderflow = 1e-200;

constexpr double nearestToEdge = 1e-200; ///< Nearer than this, a zero cannot be told from an underflow.

using Sample = RateSample;

class RootSearch {
public:
    explicit RootSearch(const GainRate& rate) : m_rate(rate) {}

    RateShape run() {
        m_shape.numeric = true;
        const std::vector<Sample> samples = coarseSamples();
        if (m_shape.undefinedAt)
            return m_shape;

        const auto largest =
            std::ranges::max(samples, {}, [](const Sample& sample) { return std::abs(sample.value); });
        const double scale = std::abs(largest.value);
        m_noise = termRounding * (scale + m_rate.decay());
        m_shape.atZero = edgeValue(samples.front());
        m_shape.atOne = edgeValue(samples.back());
        m_shape.signAtMiddle = sign(largest.value);
        m_shape.undefinedAt = findPole(m_rate, samples, scale, m_noise);
        if (m_shape.undefinedAt)
            return m_shape;

        findZeroSpans(samples);
        scan(samples);
        findRootsAtBreaks();
        mergeCandidates();
        return m_shape;
    }

private:
    Sample sampleAt(double x) {
        const double value = m_rate(x);
        if (!std::isfinite(value) && !m_shape.undefinedAt)
            m_shape.undefinedAt = x;
        return {x, value};
    }

    std::vector<Sample> coarseSamples() {
        std::vector<double> places = evenFractions(coarseCells);
        for (int halvings = 13; halvings <= 46; ++halvings)
            places.insert(places.end(), {std::ldexp(1.0, -halvings), 1 - std::ldexp(1.0, -halvings)});

        places.insert(places.end(), {m_rate.parameters().target, m_rate.parameters().delta});
        for (const Share& point : m_rate.features().samplePoints())
            if (point.x > nearestToEdge && point.x < 1)
                places.push_back(point.x);

        const auto extras = places.begin() + coarseCells + 1;
        std::sort(extras, places.end());
        std::inplace_merge(places.begin(), extras, places.end());
        places.erase(std::unique(places.begin(), places.end()), places.end());
        std::vector<Sample> samples = transformed(places, [this](double x) { return sampleAt(x); });

        // Two roots that are both sampled exactly would look like one flat one.
        for (std::size_t i = samples.size() - 1; i > 0; --i)
            if (samples[i - 1].value == 0 && samples[i].value == 0 && samples[i].x - samples[i - 1].x > sameRoot)
                if (const Sample between = sampleAt(std::midpoint(samples[i - 1].x, samples[i].x));
                    between.value != 0)
                    samples.insert(samples.begin() + static_cast<std::ptrdiff_t>(i), between);
        return samples;
    }

    /// How far rounding scatters ψ around x, from its third differences over tiny steps. It is large where terms
    /// cancel, and tiny where ψ is merely small.
    double noiseAt(double x) const {
        // Over such steps a smooth ψ has no third difference. They are no round number, so that the errors vary.
        constexpr double tiny = 1.7e-11;
        const double step = (x > 0.5 ? -tiny : tiny) * std::max(x, 1e-3);
        std::array<double, 10> values{};
        double scatter = 0;

        for (std::size_t i = 0; i < values.size(); ++i) {
            values[i] = m_rate(x + static_cast<double>(i) * step);
            if (i >= 3)
                scatter =
                    std::max(scatter, std::abs(values[i] - values[i - 3] - 3 * (values[i - 1] - values[i - 2])));
        }
        return std::min(m_noise, 4 * scatter);
    }

    bool isNoise(const Sample& sample) const {
        return std::abs(sample.value) <= m_noise && std::abs(sample.value) <= noiseAt(sample.x);
    }

    bool isNoiseAt(double x) const { return isNoise({x, m_rate(x)}); }

    /// A tiny value on an edge counts as 0 only if ψ is far larger just inside. That tells sin(πx) from exp(−50x).
    double edgeValue(const Sample& edge) const {
        constexpr double inward = 1e-6;
        constexpr double sharpDrop = 1e-3;
        const double inside = m_rate(edge.x == 0 ? inward : 1 - inward);

        return std::abs(edge.value) <= m_noise && std::abs(edge.value) < sharpDrop * std::abs(inside) ? 0
                                                                                                      : edge.value;
    }

    /// Tests breaks and cusps directly, since a root such as that of |x − c| is too sharp for the search for dips.
    void findRootsAtBreaks() {
        std::vector<double> places;
        for (const Features::Break& item : m_rate.features().breaks)
            places.push_back(item.place.x);
        for (const Share& cusp : m_rate.features().cusps)
            places.push_back(roundToDigits(cusp.x, 13));

        for (const double x : places) {
            const bool bordersZeroSpan = m_shape.isZeroAround(x - sameRoot) || m_shape.isZeroAround(x + sameRoot);
            if (std::abs(m_rate(x)) <= m_noise && !bordersZeroSpan && m_rate(x - sameRoot) != 0)
                m_candidates.push_back(x);
        }
    }

    void findZeroSpans(const std::vector<Sample>& samples) {
        const auto isZero = [](const Sample& sample) { return sample.value == 0; };
        for (auto first = std::ranges::find_if(samples, isZero); first != samples.end();) {
            const auto after = std::find_if_not(first, samples.end(), isZero);
            Range span{first->x, std::prev(after)->x};

            // x^100 is 0 near x = 0 only because it underflows.
            const bool underflows = (after != samples.end() && std::abs(after->value) < nearUnderflow) ||
                                    (first != samples.begin() && std::abs(std::prev(first)->value) < nearUnderflow);
            const Features& features = m_rate.features();
            const bool fillsPiece = features.breakAt(span.low) != nullptr &&
                                    features.breakAt(span.high) != nullptr &&
                                    features.breakAt(span.low) != features.breakAt(span.high);

            if ((span.size() >= 1.0 / coarseCells || fillsPiece) && !underflows) {
                if (first != samples.begin())
                    span.low =
                        bisect([this](double x) { return m_rate(x) != 0; }, {std::prev(first)->x, span.low}, 50)
                            .high;
                if (after != samples.end())
                    span.high = bisect([this](double x) { return m_rate(x) == 0; }, {span.high, after->x}, 50).low;
                m_shape.zeroSpans.push_back(span);
            }
            first = std::find_if(after, samples.end(), isZero);
        }
    }

    /// Refines around every sample that is nearer to 0 than its neighbours, and across every other sign change.
    void scan(const std::vector<Sample>& samples) {
        const auto dips = [&](std::size_t i) {
            if (i == 0 || i + 1 == samples.size())
                return false;

            const double size = std::abs(samples[i].value);
            const double before = std::abs(samples[i - 1].value);
            const double after = std::abs(samples[i + 1].value);

            // A dip can only reach 0 if it is not much farther from 0 than it is deep.
            // Rounding can flatten its floor to exact zeros; underflow does too, but from far smaller values.
            return size < before && size <= after && (after > 0 || before > nearUnderflow) &&
                   (size <= 2 * (std::max(before, after) - size) || isNoise(samples[i]));
        };

        for (std::size_t i = 1; i < samples.size(); ++i) {
            if (dips(i))
                refine(samples[i - 1], samples[i + 1]);
            else if (!dips(i - 1) && sign(samples[i - 1].value) * sign(samples[i].value) < 0)
                refine(samples[i - 1], samples[i]);
        }
    }

    void refine(const Sample& low, const Sample& high) {
        const Range cell{low.x, high.x};
        const bool crosses = sign(low.value) * sign(high.value) < 0;
        const bool onlyNoise = std::max(std::abs(low.value), std::abs(high.value)) <= m_noise;
        if (cell.size() < narrowestRootCell || onlyNoise || ++m_refinements > mostRefinements) {
            const auto size = [this](double x) { return std::abs(sampleAt(x).value); };
            if (crosses)
                m_candidates.push_back(findZero([this](double x) { return sampleAt(x).value; }, cell));
            else if (const double x = findMinimum(size, cell);
                     isNoiseAt(x) || size(x) <= 0.01 * std::min(std::abs(low.value), std::abs(high.value)))
                m_candidates.push_back(x);
            return;
        }

        std::vector<Sample> samples{low};
        for (int i = 1; i < fineCells; ++i)
            samples.push_back(sampleAt(cell.at(static_cast<double>(i) / fineCells)));
        samples.push_back(high);
        if (!m_shape.undefinedAt)
            scan(samples);
    }

    /// Whether ψ rises above the noise between two points, so that they are separate roots.
    bool areApart(double from, double to) const {
        const Range gap{from, to};
        return gap.size() > clearlyApart ||
               (gap.size() > sameRoot / 10 * to &&
                !(isNoiseAt(gap.at(0.3)) && isNoiseAt(gap.at(0.5)) && isNoiseAt(gap.at(0.7))));
    }

    void mergeCandidates() {
        std::erase_if(m_candidates, [this](double x) {
            return m_shape.isZeroAround(x) || (m_shape.atZero == 0 && !areApart(0, x)) ||
                   (m_shape.atOne == 0 && !areApart(x, 1));
        });

        std::ranges::sort(m_candidates);
        std::vector<Range> clusters;
        for (const double x : m_candidates) {
            if (clusters.empty() || areApart(clusters.back().high, x))
                clusters.push_back({x, x});
            clusters.back().high = x;
        }

        for (std::size_t i = 0; i < clusters.size(); ++i) {
            const Range room{i > 0 ? clusters[i - 1].high : 0, i + 1 < clusters.size() ? clusters[i + 1].low : 1};
            m_shape.roots.push_back(rootIn(clusters[i], room));
        }
    }

    RateRoot rootIn(const Range& cluster, const Range& room) const {
        double x = cluster.middle();
        for (const double named :
             {roundToDigits(x, 12), roundToDigits(x, 4), m_rate.parameters().delta, m_rate.parameters().target})
            if (std::abs(m_rate(named)) <= std::max(noiseAt(named), std::abs(m_rate(x))) && room.contains(named) &&
                (std::abs(named - x) < sameRoot || !areApart(std::min(named, x), std::max(named, x))))
                x = named;
        const Features::Break* corner = m_rate.features().breakAt(x);
        if (corner != nullptr)
            x = corner->place.x;

        RateRoot root{x, 0, sign(m_rate(std::midpoint(room.low, cluster.low))),
                      sign(m_rate(std::midpoint(cluster.high, room.high)))};
        const Share share = Share::of(x);
        const double slope = m_rate.slopeInLogOdds(share.logOdds);

        // At a flat root the difference quotient is noise, or else it shrinks with the step.
        const auto rise = [&](double reach) {
            return std::abs(m_rate(Share::fromLogOdds(share.logOdds + reach)) -
                            m_rate(Share::fromLogOdds(share.logOdds - reach)));
        };

        const double reach = std::max(m_rate.differenceStep(share.logOdds) / 10, sameRoot / 10);
        constexpr double clearOfNoise = 1e5; // the inverse of that step
        bool flat = std::abs(slope) < clearOfNoise * noiseAt(x) || 4 * rise(reach) < 0.7 * rise(4 * reach);

        const auto isHere = [x](const Share& cusp) { return std::abs(cusp.x - x) < sameRoot; };
        if (corner != nullptr || std::ranges::any_of(m_rate.features().cusps, isHere)) {
            const double before = oneSidedSlope(share.logOdds, -reach);
            const double after = oneSidedSlope(share.logOdds, reach);
            const bool jumps = corner != nullptr && corner->jumps;

            constexpr double sameSlope = 1e-4; // one-sided differences are off by about their step
            root.hasSlope =
                !jumps && std::abs(after - before) <= sameSlope * std::abs(before) && std::isfinite(before);
            flat = flat || before == 0;
        }

        if (root.signBefore != root.signAfter && !flat && root.hasSlope)
            root.slope = slope / (share.x * share.rest);
        return root;
    }

    /// The slope on one side of a root: 0 if the difference quotient shrinks with the step, infinite if it grows.
    double oneSidedSlope(double logOdds, double step) const {
        const auto quotient = [&](double reach) { return m_rate(Share::fromLogOdds(logOdds + reach)) / reach; };
        const double narrowing = quotient(step) / quotient(4 * step);

        if (narrowing > 1.01)
            return std::numeric_limits<double>::infinity();
        return narrowing > 0.99 ? quotient(step) : 0;
    }

    const GainRate& m_rate;
    RateShape m_shape;
    std::vector<double> m_candidates;
    double m_noise = 0; ///< The most that rounding can come to anywhere.
    int m_refinements = 0;
};

} // namespace

RateShape searchRoots(const GainRate& rate) {
    return RootSearch(rate).run();
}

} // namespace gainplane
