#pragma once

#include "core/dynamics/Field.h"
#include "core/dynamics/Stepper.h"

namespace gainplane {

enum class Direction { Forward, Backward };

inline Point pointOf(const State& state) {
    return {state[0], state[1]};
}

/// The field as one run meets it: in one direction of time, within one region, perhaps held in place.
/// A region is a stretch of x on which the field is smooth: it ends at the switch of the matrix and at φ's breaks.
class Flow final : public OdeSystem {
public:
    Flow(const Field& field, const Point& start, Direction direction);

    void rates(const State& state, State& result) const override;
    StateJacobian jacobian(const State& state) const override;

    /// ∂u'/∂u: positive where neighbouring solutions part.
    double divergence(const State& state) const;

    /// In log-odds.
    Range region() const;

    /// How many times more exact u must be here than usual. An error in u shifts the moment at which a jump of φ is
    /// met, and so passes into ln g multiplied by the jump.
    double sensitivity() const;

    /// Changes to the next region above or below, and puts the state exactly on the border.
    /// Returns the break of φ that lies there, if any.
    const Features::Break* crossBorder(State& state, bool upward);

    /// Keeps x and g where they are from now on.
    void hold() { m_shareHeld = m_gainHeld = true; }

    const Field& field() const { return m_field; }

    /// Whether this velocity leads straight back over the switch, as it can backward in time.
    bool isTurnedBack(const State& rates, bool upward) const {
        return m_timeSign < 0 && (upward ? rates[0] < 0 : rates[0] > 0);
    }

    /// Holds a share that is too near an edge ever to come back, before its log-odds overflow. True if it did.
    bool holdIfGone(const State& state);

private:
    const Field& m_field;
    double m_timeSign;
    bool m_aboveSwitch;
    std::size_t m_piece;
    bool m_shareHeld;
    bool m_gainHeld;
};

} // namespace gainplane
