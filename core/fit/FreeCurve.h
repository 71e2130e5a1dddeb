#pragma once

#include "core/dynamics/State.h"
#include "core/ode/Integrator.h"

namespace gainplane {

/// The log-odds at one time, with their derivatives.
struct CurvePoint {
    double logOdds = 0;
    double byAnchor = 0; ///< By the log-odds at the anchor, from which the curve is followed.
    Linear byGame;       ///< By D(0) = b − d and by D(1) = a − c.
};

/// A solution of the replicator equation without an incentive, u′ = D(x), with its sensitivity equations.
class FreeCurve final : private System {
public:
    /// It is followed from the anchor over `reach`, which is negative for backward in time.
    FreeCurve(const Linear& advantage, double anchor, double reach);

    FreeCurve(const FreeCurve&) = delete;
    FreeCurve& operator=(const FreeCurve&) = delete;

    /// So far in time from the anchor, in the curve's direction. The distances must not fall from call to call.
    CurvePoint at(double distance);

private:
    bool isNearRest() const;
    CurvePoint nearRestAfter(double duration) const;

    void rates(double time, const State& state, State& result) const override;
    Jacobian jacobian(double time, const State& state) const override;
    double errorNorm(const State& from, const State& rates, const TrialStep& trial, double size) const override;
    double limitStep(double time, const State& state, const State& rates, double proposed) const override;

    Linear m_advantage;
    double m_timeSign;
    double m_length;
    std::optional<double> m_restLogOdds; ///< Of an x* that attracts in the curve's direction.
    ode::Integrator<State> m_integrator;
};

} // namespace gainplane
