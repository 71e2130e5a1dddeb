#pragma once

#include "core/dynamics/Field.h"
#include "core/dynamics/Stepper.h"

namespace gainplane {

enum class Direction { Forward, Backward };

inline Point pointOf(const State& state) {
    return {state[0], state[1]};
}

/// The field as one run meets it: in one direction of time, on one side of the switch, perhaps held on an edge.
class Flow final : public OdeSystem {
public:
    Flow(const Field& field, const Point& start, Direction direction);

    void rates(const State& state, State& result) const override;
    StateJacobian jacobian(const State& state) const override;

    /// ∂u'/∂u: positive where neighbouring solutions part.
    double divergence(const State& state) const;

    bool isPastSwitch(double logOdds) const;

    /// Changes to the other side's lever, and puts the state exactly on the switch.
    void crossSwitch(State& state);

    /// Whether this velocity leads straight back over the switch, as it can backward in time.
    bool isTurnedBack(const State& rates) const {
        return m_timeSign < 0 && (m_aboveSwitch ? rates[0] < 0 : rates[0] > 0);
    }

    /// Holds a share that is too near an edge ever to come back, before its log-odds overflow. True if it did.
    bool holdIfGone(const State& state);

private:
    const Field& m_field;
    double m_timeSign;
    bool m_aboveSwitch;
    bool m_shareHeld;
    bool m_gainHeld;
};

} // namespace gainplane
