#pragma once

#include "core/control/Controller.h"

#include <optional>

namespace gainplane {

/// The loop near an equilibrium between the edges, by the trace and determinant that its Jacobian has when the
/// controller reads at once and all the time.
struct LinearLoop {
    double trace = 0;
    double determinant = 0;

    bool isStable() const { return trace < 0 && determinant > 0; }

    /// Each is where a stable loop stops being so, with the other at 0.
    double delayMargin() const;
    double periodMargin() const;

    /// Where it first stops being stable as the one grows from 0, given the other. None if the other alone makes it
    /// unstable.
    std::optional<double> delayMarginGiven(double period) const;
    std::optional<double> periodMarginGiven(double delay) const;

    /// With both. Neither can steady a loop that is unstable without them.
    bool isStableUnder(double delay, double period) const;

    /// The loop's gain for a deviation that changes its sign with each reading. Where it passes 1, the loop flips.
    double alternatingGain(double delay, double period) const;
};

} // namespace gainplane
