#include "core/analysis/EquilibriumScan.h"

#include "core/equilibria/Equilibria.h"
#include "core/equilibria/LimitedLoop.h"
#include "core/support/Numerics.h"

namespace gainplane {
namespace {

Stability stabilityOf(const Equilibrium& point) {
    using enum EquilibriumType;
    if (point.type == Center || point.type == NonHyperbolic)
        return Stability::Undecided;
    if (point.type == Saddle)
        return Stability::Saddle;
    return point.attracts() ? Stability::Stable : Stability::Unstable;
}

Column columnOf(const Model& model, double value) {
    const auto loop = conflictIn(model).empty() ? LimitedLoop::of(model) : std::nullopt;
    if (!loop)
        return {};

    const std::vector<Equilibrium> unlimited = equilibriaOf(loop->planar);
    Column column;
    for (const Equilibrium& point : loop->equilibria(unlimited)) {
        const auto same = std::ranges::find_if(
            unlimited, [&point](const Equilibrium& other) { return other.x == point.x && other.g == point.g; });
        const auto linear = same != unlimited.end() && loop->limits.period > 0 ? linearLoopAt(*same) : std::nullopt;

        column.push_back(
            {{value, point.x, point.g},
             stabilityOf(point),
             point.g == 0 ? GainLevel::Zero : static_cast<GainLevel>(point.bound),
             linear && std::abs(linear->alternatingGain(loop->limits.delay, loop->limits.period) - 1) < 1e-4});
    }

    std::ranges::stable_sort(column, {}, &ScannedPoint::level);
    return column;
}

class Scanner {
public:
    Scanner(Model model, const SweepAxis& axis, const Work& work)
        : m_model(std::move(model)), m_axis(axis), m_work(work) {}

    EquilibriumScan run() {
        const int cells = m_axis.range.size() > 0 ? std::max(m_axis.count - 1, 1) : 0;
        const auto fractionOf = [cells](int index) { return static_cast<double>(index) / std::max(cells, 1); };

        at(0);
        for (int i = 0; i < cells; ++i)
            closeIn({fractionOf(i), fractionOf(i + 1)});
        for (int i = 1; i < cells; ++i)
            lookForCrossing({fractionOf(i - 1), fractionOf(i + 1)}, fractionOf(i));
        return std::move(m_scan);
    }

private:
    const Column& at(double fraction) {
        const auto [entry, isNew] = m_scan.try_emplace(fraction);
        if (isNew) {
            m_work.throwIfCancelled();
            assign(m_axis.setting, m_axis.at(fraction), m_model);
            entry->second = columnOf(m_model, m_axis.at(fraction));
        }
        return entry->second;
    }

    void closeIn(const Range& whole) {
        // The bisection is limited, since a type that depends on rounding would change without end.
        constexpr int mostHalvings = 400;
        constexpr double finest = 1e-12;
        std::vector<Range> waiting{whole};

        for (int halvings = 0; !waiting.empty() && halvings < mostHalvings;) {
            const Range span = waiting.back();
            waiting.pop_back();
            if (areAlike(at(span.low), at(span.high)) || span.size() < finest)
                continue;

            ++halvings;
            waiting.insert(waiting.end(), {{span.middle(), span.high}, {span.low, span.middle()}});
        }
    }

    /// At a transcritical bifurcation two branches exchange their stabilities, so the columns on both sides are
    /// alike. It is found as a zero of the gap between the branches, and there the two are merged into one.
    void lookForCrossing(const Range& span, double middle) {
        if (!areAlike(at(span.low), at(middle)) || !areAlike(at(middle), at(span.high)))
            return;

        for (std::size_t i = 1; i < at(middle).size(); ++i) {
            const auto gapAt = [&](double fraction) {
                const Column& column = at(fraction);
                return areAlike(column, at(middle)) ? column[i].distanceTo(column[i - 1]) : 0;
            };

            const auto [less, more] = std::minmax({gapAt(span.low), gapAt(span.high)});
            if (gapAt(middle) > less || gapAt(middle) > more / 2)
                continue;

            const double nearest = findMinimum(gapAt, span);
            if (constexpr double closed = 1e-6; gapAt(nearest) > 0 && gapAt(nearest) < closed) {
                Column& column = m_scan[nearest];
                column.erase(column.begin() + static_cast<std::ptrdiff_t>(i));
                at(nearest - closed / 100);
                at(nearest + closed / 100);
            }
            closeIn({span.low, nearest});
            closeIn({nearest, span.high});
        }
    }

    Model m_model;
    const SweepAxis& m_axis;
    const Work& m_work;
    EquilibriumScan m_scan;
};

} // namespace

double ScannedPoint::distanceTo(const ScannedPoint& other) const {
    return std::hypot(place.x - other.place.x, (place.g - other.place.g) / (1 + std::min(place.g, other.place.g)));
}

bool areAlike(const Column& first, const Column& second) {
    return std::ranges::equal(first, second, &ScannedPoint::isLike);
}

EquilibriumScan scanEquilibria(const Model& model, const SweepAxis& axis, const Work& work) {
    return Scanner(model, axis, work).run();
}

} // namespace gainplane
