#pragma once

#include "core/dynamics/State.h"
#include "core/engines/Lanes.h"
#include "core/ode/History.h"
#include "core/support/Tolerances.h"

#include <bit>

namespace gainplane {

/// The pasts of the runs in the lanes. No step there is longer than its delay, so all that it reads is known.
class LaneDelays {
public:
    /// False if the delay is so short that a run of its own, with longer steps, is faster; or if the field has
    /// borders, since only a single run meets the delayed event of each crossing.
    static bool suit(const VectorField& field, double horizon) {
        const double delay = field.limits.delay;
        return delay == 0 || (horizon < delay * mostLaneAttempts / 2 && !field.lever.switches &&
                              field.rate.features().breaks.empty());
    }

    void restart(const Lanes& lanes, std::size_t lane) {
        m_histories[lane].restart(lanes.u[lane], lanes.delay[lane]);
    }

    /// Sizes the next step of each delayed run, and looks up what its stages read.
    void prepare(Lanes& lanes) {
        for (std::uint64_t left = lanes.active; left != 0; left &= left - 1) {
            const auto lane = static_cast<std::size_t>(std::countr_zero(left));
            const double delay = lanes.delay[lane];
            const double time = m_times[lane] = lanes.time[lane];
            if (delay == 0)
                continue;

            const ode::History& history = m_histories[lane];
            double step =
                std::min({lanes.nextStep[lane], lanes.horizon[lane] - time, delay, history.longestStepFrom(time)});

            // The start is a kink of x, which reaches the controller at t = τ.
            if (time < delay * (1 - sumRounding))
                step = std::min(step, delay - time);

            lanes.nextStep[lane] = step;
            for (std::size_t stage = 1; stage < stageTimes.size(); ++stage)
                lanes.pastLogOdds[stage][lane] = history.delayed(time + stageTimes[stage] * step);
        }
    }

    /// Keeps the steps that have been accepted.
    void record(const Lanes& lanes) {
        for (std::uint64_t left = lanes.active; left != 0; left &= left - 1) {
            const auto lane = static_cast<std::size_t>(std::countr_zero(left));
            if (lanes.delay[lane] > 0 && lanes.time[lane] > m_times[lane])
                m_histories[lane].add({m_times[lane], lanes.lastStep[lane], lanes.denseU.curve(lane)});
        }
    }

    LoopState loopState(const Lanes& lanes, std::size_t lane) const {
        const Point point{lanes.u[lane], lanes.v[lane]};
        return lanes.delay[lane] > 0 ? LoopState{point, 0, m_histories[lane].range().including(point.u)}
                                     : LoopState::at(point);
    }

private:
    std::array<ode::History, laneCount> m_histories;
    LaneValues m_times{}; ///< Before the step.
};

} // namespace gainplane
