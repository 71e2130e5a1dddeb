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

    /// The delay at which a stable loop without a period loses its stability, and the period at which one without
    /// a delay does.
    double delayMargin() const;
    double periodMargin() const;

    /// The least delay that makes the loop unstable under this period, and the least such period under this delay.
    /// There is none if the given value alone makes it unstable.
    std::optional<double> delayMarginGiven(double period) const;
    std::optional<double> periodMarginGiven(double delay) const;

    /// A loop that is unstable without a delay and a period stays so, since neither can steady it.
    bool isStableUnder(double delay, double period) const;

    /// The loop's gain for a deviation that changes its sign with each reading. Where it passes 1, the loop flips.
    double alternatingGain(double delay, double period) const;
};

} // namespace gainplane
