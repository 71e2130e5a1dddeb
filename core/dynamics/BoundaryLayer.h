#pragma once

#include "core/dynamics/Mode.h"
#include "core/dynamics/State.h"

namespace gainplane {

/// Under a huge gain even a gradual choice turns within a layer around Δ = 0 that is thinner than the tolerance,
/// and steps would chatter across it. While such a layer traps the run, this event makes it slide along Δ = 0.
class BoundaryLayer final : public Event {
public:
    /// `system` gives v′. `tolerance` is the integrator's.
    BoundaryLayer(const VectorField& field, Mode& mode, const System& system, double tolerance);

    std::optional<double> locate(const Step& step) override;
    RunStatus apply(double time, State& state) override;

private:
    double margin(const State& state, double logGainRate, double halfWidth) const;

    const VectorField& m_field;
    Mode& m_mode;
    const System& m_system;
    double m_halfWidth; ///< In u.
};

} // namespace gainplane
