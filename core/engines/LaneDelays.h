#pragma once

#include "core/dynamics/State.h"
#include "core/engines/Lanes.h"
#include "core/ode/History.h"

namespace gainplane {

/// The pasts of the runs in the lanes. No step there is longer than its delay, so all that it reads is known.
class LaneDelays {
public:
    /// False if the delay is so short that a run of its own, with longer steps, is faster; or if the field has
    /// borders, since only a single run meets the delayed event of each crossing.
    static bool suit(const VectorField& field, double horizon);

    void restart(const Lanes& lanes, std::size_t lane);

    /// Sizes the next step of each delayed run, and looks up what its stages read.
    void prepare(Lanes& lanes);

    /// Keeps the steps that have been accepted.
    void record(const Lanes& lanes);

    LoopState loopState(const Lanes& lanes, std::size_t lane) const;

private:
    std::array<ode::History, laneCount> m_histories;
    LaneValues m_times{}; ///< Before the step.
};

} // namespace gainplane
