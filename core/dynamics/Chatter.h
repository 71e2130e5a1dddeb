#pragma once

#include "core/dynamics/VectorField.h"

#include <limits>
#include <optional>
#include <string_view>

namespace gainplane {

/// Where ψ jumps through 0, a run can spiral into the equilibrium on the jump. Its swings shrink exponentially and
/// quicken as they shrink, so no number of steps follows them all. This watches the crossings, and says when the
/// rest may be replaced by their mean.
class Chatter {
public:
    struct Cutoff {
        double swing = 2e-3;    ///< In g, relative. The mean puts the effort off by about its square.
        double crossings = 1e4; ///< If no more than these are left before the end, all are followed.
        double endTime = std::numeric_limits<double>::infinity();
    };

    struct Mean {
        double since = 0;
        Point point;
        std::string_view cause = "the jump of φ";
        double swingAtEnd = 0; ///< How far g still swings around the mean at the end, relative.
    };

    explicit Chatter(const Cutoff& cutoff) : m_cutoff(cutoff) {}

    /// To be called at every border that the run crosses. `jump` is null if φ has no break there.
    std::optional<Mean> observe(const VectorField& field, const Features::Break* jump, const Point& point,
                                double time);

private:
    struct Crossing {
        double time = 0;
        double swing = 0;
    };

    Cutoff m_cutoff;
    const Features::Break* m_jump = nullptr;
    int m_count = 0; ///< Of crossings of that jump in a row.
    Crossing m_last;
    Crossing m_beforeLast;
};

} // namespace gainplane
