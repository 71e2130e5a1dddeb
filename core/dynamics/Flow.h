#pragma once

#include "core/dynamics/Events.h"

namespace gainplane {

/// The closed loop as one run meets it: in one direction of time, with its mode and its events.
class Flow final : public System {
public:
    /// The field must outlive the flow.
    Flow(const Field& field, const Point& start, Direction direction = Direction::Forward,
         const Chatter::Limits& chatter = {});

    Flow(const Flow&) = delete;
    Flow& operator=(const Flow&) = delete;

    void rates(double time, const State& state, State& result) const override;
    StateJacobian jacobian(const State& state) const override;

    double limitStep(const State& state, const State& rates, double proposed) const override;
    bool admits(const State& from, const State& rates, const Attempt& attempt, double size) const override;
    double sensitivity() const override;

    /// Set once the run rests at the mean of a chatter.
    std::optional<Chatter::Mean> chatterMean() const {
        return m_crossing != nullptr ? m_crossing->chatterMean() : std::nullopt;
    }

private:
    /// ∂u′/∂u: positive where neighbouring solutions part.
    double divergence(const State& state) const;

    const Field& m_field;
    const Features& m_features;
    double m_timeSign;
    Mode m_mode;
    const BorderCrossing* m_crossing = nullptr; ///< Null if the field has only one region.
};

} // namespace gainplane
