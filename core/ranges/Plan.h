#pragma once

#include "core/ranges/Box.h"

namespace gainplane {

/// A gain that is fixed in advance. Each piece holds from its time to that of the next.
struct Schedule {
    struct Piece {
        double time = 0;
        double gain = 0;
        bool holds = false; ///< Whether the gain is the one that keeps x on an edge of the band.
    };

    std::vector<Piece> pieces;

    /// The integral of the gain.
    double effort(double horizon) const;
};

/// Empty if plans are defined for the model, and else the cause.
std::string whyNoPlan(const Model& model);

/// The schedule of least effort, with gains from 0 to `peak`, that has x in the band from the time `by` to the
/// horizon. None if no schedule does. The model must be one that has plans. docs/uncertainty.md has the method.
std::optional<Schedule> cheapestPlan(const Model& model, double share, double peak, double by);

/// A moment of a run under a schedule.
struct PlanPoint {
    double time = 0;
    double logOdds = 0;
    double gain = 0;
};

/// The run from a share under a schedule, with so many steps in each piece. A jump of the gain has a point on
/// either side. The model may be another than the one that the schedule was made for.
std::vector<PlanPoint> replay(const Model& model, double share, const Schedule& schedule, int stepsPerPiece = 1);

} // namespace gainplane
