#pragma once

#include "core/model/Measure.h"
#include "core/support/Range.h"

#include <optional>
#include <set>

namespace gainplane {

enum class Layer { Field, Nullclines, Equilibria, Target, Arrows, Legend, Manifolds, Basins, Lyapunov };
inline constexpr Names<Layer, 9> layerNames{
    "layer",
    {"field", "nullclines", "equilibria", "target", "arrows", "legend", "manifolds", "basins", "lyapunov"}};

enum class Page { Explore, Tune };
inline constexpr Names<Page, 2> pageNames{"page", {"explore", "tune"}};

struct ViewSettings {
    Page page = Page::Explore;
    bool logOdds = false;
    bool logGain = false;
    /// In the units of the axis: x or log-odds, g or log10 g. An absent range is fitted to the trajectories.
    std::optional<Range> xRange;
    std::optional<Range> gRange;
    std::set<Layer> layers{Layer::Field,  Layer::Nullclines, Layer::Equilibria,
                           Layer::Target, Layer::Arrows,     Layer::Legend};
    std::optional<Measure> basinMeasure; ///< Absent to colour the basins by outcome.

    bool shows(Layer layer) const { return layers.contains(layer); }
    bool operator==(const ViewSettings&) const = default;
};

/// Whether doubles can still tell the pixels of such an axis apart.
inline bool isDrawable(const Range& range) {
    const double reach = std::max(std::abs(range.low), std::abs(range.high));
    return reach <= 1e301 && range.size() >= std::max(1e-11 * reach, 1e-290);
}

} // namespace gainplane
