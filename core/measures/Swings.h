#pragma once

#include "core/dynamics/Path.h"

#include <optional>

namespace gainplane {

/// How far a run ranges when it is continued past its horizon. This judges one that never gets to the end of time,
/// because recurring events or an oscillation keep its steps short. The latest stretch of steps is compared with
/// all that came before.
class Swings {
public:
    void observe(const Point& point, double duration);

    /// Ends the latest stretch, and begins another.
    void beginStretch();

    /// Whether the latest stretch oscillates within what the earlier ones covered, or has all but come to rest.
    /// It may overstep that by the part `slack` of its size.
    bool areBounded(double slack) const;

    /// The shares of the latest stretch, of which there must be a step.
    Range shares() const;

private:
    struct Stretch {
        std::optional<Envelope> reach; ///< In x and v, since a run that converges to an edge goes on for ever in u.
        double duration = 0;
        int turns = 0; ///< Of the gain.
    };

    Stretch m_earlier;
    Stretch m_latest;
    Point m_first; ///< Of the latest stretch.
    Point m_last;
    int m_direction = 0;
};

} // namespace gainplane
