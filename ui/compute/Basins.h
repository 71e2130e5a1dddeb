#pragma once

#include "core/measures/Cycle.h"
#include "core/support/Work.h"
#include "ui/compute/CellImage.h"

#include <memory>

namespace gainplane {

struct BasinRequest {
    Model model;
    PlaneWindow window;
    std::optional<Measure> measure;

    bool operator==(const BasinRequest&) const = default;
};

/// Where the starts in a window end.
struct Basins {
    BasinRequest request;
    PlaneWindow area; ///< The part of the window that lies in the domain, which the image covers.
    CellImage image;
    std::optional<Cycle> cycle; ///< If periodic starts far apart all tend to this one.
    std::size_t runs = 0; ///< How many starts were integrated. The other cells lie where their neighbours agree.
};

using BasinsPtr = std::shared_ptr<const Basins>;

/// Maps the basins at ever finer resolution, shows each, and returns the last. Throws Cancelled.
BasinsPtr mapBasins(
    const BasinRequest& request, const Work& work = {},
    const std::function<void(const BasinsPtr&)>& show = [](const BasinsPtr&) {});

} // namespace gainplane
