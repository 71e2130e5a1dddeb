#pragma once

#include "core/model/Measure.h"
#include "core/model/Statistic.h"
#include "core/support/Range.h"

#include <optional>
#include <set>
#include <utility>

namespace gainplane {

enum class Layer { Field, Nullclines, Equilibria, Target, Arrows, Legend, Manifolds, Basins, Lyapunov, Plan };
inline constexpr Names<Layer, 10> layerNames{
    "layer",
    {"field", "nullclines", "equilibria", "target", "arrows", "legend", "manifolds", "basins", "lyapunov", "plan"}};

enum class Page { Explore, Tune, Bifurcate, Data };
inline constexpr Names<Page, 4> pageNames{"page", {"explore", "tune", "bifurcate", "data"}};

/// The time plots' own ranges. Where one is absent they show the whole horizon, or what the plane shows.
struct TimeZoom {
    std::optional<Range> time;
    std::optional<Range> share;
    std::optional<Range> gain;

    bool operator==(const TimeZoom&) const = default;
};

struct ViewSettings {
    Page page = Page::Explore;
    bool logOdds = false;
    bool logGain = false;
    /// In the units of the axis: x or log-odds, g or log10 g. An absent range follows the trajectories.
    std::optional<Range> xRange;
    std::optional<Range> gRange;
    std::set<Layer> layers{Layer::Field,  Layer::Nullclines, Layer::Equilibria,
                           Layer::Target, Layer::Arrows,     Layer::Legend};
    std::optional<Measure> basinMeasure; ///< Absent to colour the basins by outcome.

    bool showsIdeal = true; ///< Outside the ideal loop, the ideal run from each start. No layer, since files list
                            ///< those that are on.
    Statistic histogram = Statistic::XLate;
    bool follows = false; ///< Whether the ranges given are only the least to show, and widen to the trajectories.
    TimeZoom timeZoom;

    void setLogOdds(bool on) {
        // The ranges were in the other units.
        if (std::exchange(logOdds, on) != on)
            xRange = timeZoom.share = std::nullopt;
    }

    void setLogGain(bool on) {
        if (std::exchange(logGain, on) != on)
            gRange = timeZoom.gain = std::nullopt;
    }

    bool shows(Layer layer) const { return layers.contains(layer); }
    bool operator==(const ViewSettings&) const = default;
};

/// Whether doubles can still tell the pixels of such an axis apart.
inline bool isDrawable(const Range& range) {
    const double reach = std::max(std::abs(range.low), std::abs(range.high));
    return reach <= 1e301 && range.size() >= std::max(1e-11 * reach, 1e-290);
}

} // namespace gainplane
