#pragma once

#include "core/dynamics/Mode.h"
#include "core/dynamics/State.h"
#include "core/support/Numerics.h"

namespace gainplane {

/// Under a huge gain even a gradual choice turns within a layer around Δ = 0 that is thinner than the tolerance,
/// and steps would chatter across it. While such a layer traps the run, this event makes it slide along Δ = 0.
class BoundaryLayer final : public Event {
public:
    /// `system` gives v′. `tolerance` is the integrator's.
    BoundaryLayer(const VectorField& field, Mode& mode, const System& system, double tolerance)
        : m_field(field), m_mode(mode), m_system(system), m_halfWidth(100 * tolerance) {}

    std::optional<double> locate(const Step& step) override {
        if (m_mode.holdsShare)
            return std::nullopt;

        // A slide ends at a wider layer than it begins in. Without this hysteresis it would end and begin in turn.
        if (m_mode.choice == Choice::Sliding)
            return firstFall([&](double fraction) {
                const State state = step.at(fraction);
                State rates{};
                m_system.rates(step.timeAt(fraction), state, rates);
                return margin(state, rates[V], 4 * m_halfWidth);
            });

        // Steps that are this long have not been shortened by a stiff layer.
        if (step.duration * leastStiffness > 100)
            return std::nullopt;

        const Point point = pointOf(step.to);
        const Share share = point.share();
        const Linear& lever = m_field.lever.side(m_mode.aboveSwitch);
        const bool isInside = std::abs(m_field.advantageAt(share, point.gain(), lever)) <
                              -m_field.advantageSlope(share, point.gain(), lever) * m_halfWidth;
        return isInside && margin(step.to, step.ratesTo[V], m_halfWidth) > 0 ? std::optional(1.0) : std::nullopt;
    }

    RunStatus apply(double /*time*/, State& /*state*/) override {
        m_mode.choice = m_mode.choice == Choice::Sliding ? Choice::Gradual : Choice::Sliding;
        return RunStatus::Running;
    }

private:
    /// The rate of return to the tie below which the steppers need no help.
    static constexpr double leastStiffness = 1e5;

    /// Positive while the layer traps the run. For that, the u′ that keeps Δ at 0 must lie between the values of u′
    /// at `halfWidth` to either side of the tie, and those must differ enough to make the equation stiff.
    double margin(const State& state, double logGainRate, double halfWidth) const {
        const Share share = Share::fromLogOdds(state[U]);
        const double gain = pointOf(state).gain();
        const Linear& lever = m_field.lever.side(m_mode.aboveSwitch);
        const double advantage = -m_field.advantageSlope(share, gain, lever) * halfWidth;
        if (!(advantage > 0))
            return -1;

        const double pace = m_field.slidingRate(share, gain, lever, logGainRate);
        const Range paces{m_field.revision.logOddsRate(share, -advantage),
                          m_field.revision.logOddsRate(share, advantage)};
        return std::min({paces.high - pace, pace - paces.low, paces.size() - leastStiffness * halfWidth, 1.0});
    }

    const VectorField& m_field;
    Mode& m_mode;
    const System& m_system;
    double m_halfWidth; ///< In u.
};

} // namespace gainplane
