#include "core/theorems/GameMap.h"

#include "core/support/Numerics.h"
#include "core/theorems/Theorems.h"

namespace gainplane {

namespace {

/// One quadrant, in coordinates of a ray from the origin and a fraction of the way along it to the border.
struct Quadrant {
    const Model& model;
    GamePoint corner;
    const Work& work;

    /// Rays run from 0 on the horizontal axis, through 0.5 at the corner, to 1 on the vertical axis.
    GamePoint at(double ray, double fraction) const {
        return {fraction * corner.across * std::min(2 * (1 - ray), 1.0),
                fraction * corner.up * std::min(2 * ray, 1.0)};
    }

    bool holds(double ray, double fraction) const {
        work.throwIfCancelled();
        Model there = model;
        const GamePoint point = at(ray, fraction);
        there.game = {point.across, 0, 0, point.up};
        return isGuaranteed(there);
    }

    std::vector<GamePoint> region() const {
        constexpr double tiny = 1e-6;
        constexpr int halvings = 11;
        const auto isInWedge = [this](double ray) { return holds(ray, tiny); };

        // The axes themselves are the degenerate games, so the outer rays run just beside them.
        std::vector<double> rays = evenFractions(32);
        rays.front() = tiny;
        rays.back() = 1 - tiny;
        std::vector<double> inside;
        std::ranges::copy_if(rays, std::back_inserter(inside), isInWedge);
        if (inside.empty())
            return {};

        const double step = rays[2] - rays[1];
        if (inside.front() > rays.front())
            inside.insert(inside.begin(), bisect(std::not_fn(isInWedge),
                                                 {std::max(inside.front() - step, tiny), inside.front()}, halvings)
                                              .high);
        if (inside.back() < rays.back())
            inside.push_back(
                bisect(isInWedge, {inside.back(), std::min(inside.back() + step, 1 - tiny)}, halvings).low);

        std::vector<GamePoint> polygon{{}};
        for (const double ray : inside) {
            const auto isInside = [&](double fraction) { return holds(ray, fraction); };
            polygon.push_back(at(ray, isInside(1) ? 1 : bisect(isInside, {tiny, 1}, halvings).low));
        }
        return polygon;
    }
};

} // namespace

GameRegions guaranteedGames(const Model& model, double reach, const Work& work) {
    const Model ideal = idealOf(model);
    GameRegions regions;
    for (const double across : {reach, -reach})
        for (const double up : {reach, -reach})
            if (std::vector<GamePoint> region = Quadrant{ideal, {across, up}, work}.region(); !region.empty())
                regions.push_back(std::move(region));
    return regions;
}

} // namespace gainplane
