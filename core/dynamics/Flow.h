#pragma once

#include "core/dynamics/ChoiceChange.h"
#include "core/dynamics/Events.h"

namespace gainplane {

/// The closed loop as one run meets it: in one direction of time, with its mode and its events.
class Flow final : public System {
public:
    /// The field must outlive the flow. `tolerance` is the integrator's.
    Flow(const Field& field, const Point& start, double tolerance, Direction direction = Direction::Forward,
         const Chatter::Limits& chatter = {});

    Flow(const Flow&) = delete;
    Flow& operator=(const Flow&) = delete;

    void rates(double time, const State& state, State& result) const override;
    StateJacobian jacobian(const State& state) const override;

    double limitStep(const State& state, const State& rates, double proposed) const override;
    bool admits(const State& from, const State& rates, const Attempt& attempt, double size) const override;
    double sensitivity(const State& from, const State& rates, const Attempt& attempt) const override;
    State initialState(const Point& start) const override;
    void settleAfter(const Event& event, double time, State& state) override;

    /// Set once the run rests at the mean of a chatter.
    std::optional<Chatter::Mean> chatterMean() const;

private:
    /// ∂u′/∂u and ∂u′/∂v.
    Point slopes(const State& state) const;

    const Field& m_field;
    const Features& m_features;
    double m_timeSign;
    Mode m_mode;
    const BorderCrossing* m_crossing = nullptr; ///< Null if the field has only one region.
    ChoiceChange* m_choice = nullptr;           ///< Null if the choice is gradual.
};

} // namespace gainplane
