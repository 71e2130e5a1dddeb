#include "core/tuning/Contours.h"

#include "core/support/Lists.h"
#include "core/support/Numerics.h"
#include "core/theorems/RangeVerdict.h"
#include "core/theorems/Theorems.h"

namespace gainplane {

namespace {

struct Corner {
    MapPoint place;
    double height = 0;
};

MapPoint between(const MapPoint& from, const MapPoint& to, double fraction) {
    return {std::lerp(from.across, to.across, fraction), std::lerp(from.up, to.up, fraction)};
}

/// Marching squares, where the height passes 0. Nodes are numbered like the cells of a sweep, and
/// `heightAt` gives NaN for one to leave out. `locate` gives the fraction of an edge at which the crossing lies.
template <class HeightAt, class Locate>
std::vector<MapSegment> march(int columns, int rows, const HeightAt& heightAt, const Locate& locate) {
    std::vector<MapSegment> segments;
    const auto corner = [&](int column, int row) {
        const int node = column * rows + row;
        return Corner{{column / (columns - 1.0), row / (rows - 1.0)}, heightAt(static_cast<std::size_t>(node))};
    };

    for (int column = 0; column + 1 < columns; ++column) {
        for (int row = 0; row + 1 < rows; ++row) {
            const std::array corners{corner(column, row), corner(column + 1, row), corner(column + 1, row + 1),
                                     corner(column, row + 1)};
            std::array<MapPoint, 4> crossings{};
            std::size_t count = 0;

            for (std::size_t i = 0; i < corners.size(); ++i) {
                const Corner& from = corners[i];
                const Corner& to = corners[(i + 1) % corners.size()];
                if ((from.height > 0 && to.height <= 0) || (from.height <= 0 && to.height > 0))
                    crossings[count++] = between(from.place, to.place, locate(from, to));
            }

            for (std::size_t i = 1; i < count; i += 2)
                segments.push_back({crossings[i - 1], crossings[i]});
        }
    }
    return segments;
}

} // namespace

std::vector<MapSegment> contourOf(const Sweep& sweep, Measure measure, double level) {
    const auto heightAt = [&](std::size_t cell) { return sweep.cells[cell].cost(measure).value_or(NAN) - level; };
    return march(sweep.plan.axes[0].count, sweep.plan.axes[1].count, heightAt,
                 [](const Corner& from, const Corner& to) { return from.height / (from.height - to.height); });
}

GuaranteedRegion guaranteedRegion(const SweepPlan& plan, const Work& work) {
    const bool isLine = plan.axes.size() == 1;
    const int columns = isLine ? 129 : 33;
    const int rows = isLine ? 2 : 33;
    const auto holdsAt = [&](const MapPoint& place) {
        work.throwIfCancelled();
        std::vector<double> values{plan.axes[0].at(place.across)};
        if (!isLine)
            values.push_back(plan.axes[1].at(place.up));
        const Model model = plan.at(values).model;
        return plan.ranges.empty() ? isGuaranteed(model) : !findUnguaranteed(model, plan.ranges);
    };

    std::vector<double> heights;
    for (const double across : evenFractions(columns - 1))
        for (const double up : evenFractions(rows - 1))
            heights.push_back(holdsAt({across, up}) ? 1 : -1);

    const auto heightAt = [&heights](std::size_t node) { return heights[node]; };
    const auto locate = [&holdsAt](const Corner& from, const Corner& to) {
        const auto isLikeFirst = [&](double fraction) {
            return holdsAt(between(from.place, to.place, fraction)) == (from.height > 0);
        };
        return bisect(isLikeFirst, {0, 1}, 8).middle();
    };
    return {march(columns, rows, heightAt, locate), contains(heights, 1.0)};
}

} // namespace gainplane
