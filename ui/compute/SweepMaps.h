#pragma once

#include "core/model/Scenario.h"
#include "core/tuning/Contours.h"
#include "core/tuning/PlanFloor.h"
#include "ui/compute/CellImage.h"

#include <memory>

namespace gainplane {

struct SweepRequest {
    SweepPlan plan;
    std::array<MapSettings, 2> maps;
    std::array<Measure, 2> tradeOff{};
    std::map<Measure, double> constraints;

    bool breaksLimit(const Measures& cell) const;

    /// The range of a setting that is swept is left out.
    static SweepRequest of(const Scenario& scenario);
    bool asksTheSame(const SweepRequest& other) const;
};

/// A sweep, made ready to draw.
struct SweepMaps {
    struct Map {
        CellImage image;
        std::vector<MapSegment> contours;
        std::vector<double> levels; ///< Of the contours, as positions on the image's scale.
    };

    SweepRequest request;
    std::shared_ptr<const Sweep> sweep; ///< Coarser than requested until `complete`.
    std::array<Map, 2> maps;
    std::vector<MapSegment> limitContours;
    std::vector<std::size_t> front;
    std::vector<FloorPoint> floor; ///< Only under effort against peak gain.
    std::optional<GuaranteedRegion> guaranteed;
    bool complete = false;
};

using SweepMapsPtr = std::shared_ptr<const SweepMaps>;

/// Sweeps from coarse to fine, shows each stage, and returns the last. The cells of `previous` are reused if they
/// are the same. Throws Cancelled.
SweepMapsPtr sweepMaps(
    const SweepRequest& request, const SweepMapsPtr& previous = {}, const Work& work = {},
    const std::function<void(const SweepMapsPtr&)>& show = [](const SweepMapsPtr&) {});

} // namespace gainplane
