#include "core/fit/FreeCurve.h"

#include "core/dynamics/ErrorScale.h"

namespace gainplane {

namespace {

/// The coordinates, in the order of a `CurvePoint`.
enum CurveCoordinate : std::size_t { LogOdds, ByAnchor, ByAtZero, ByAtOne };

} // namespace

FreeCurve::FreeCurve(const Linear& advantage, double anchor, double reach)
    : m_advantage(advantage), m_timeSign(reach < 0 ? -1 : 1), m_length(std::abs(reach)),
      m_integrator(*this, {anchor, 1, 0, 0}, screenTolerance) {
    if (advantage.changesSign() && m_timeSign * advantage.slope() < 0)
        m_restLogOdds = std::log(-advantage.atZero / advantage.atOne);
}

CurvePoint FreeCurve::at(double distance) {
    while (m_integrator.time() < distance && !isNearRest() && m_integrator.advance(m_length)) {
    }
    if (m_integrator.time() < distance && isNearRest())
        return nearRestAfter(distance - m_integrator.time());

    const Step& step = m_integrator.step();
    const State state =
        distance >= m_integrator.time() ? m_integrator.state() : step.at((distance - step.time) / step.duration);
    return {state[LogOdds], state[ByAnchor], {state[ByAtZero], state[ByAtOne]}};
}

/// Near an attracting x* the equations are stiff, and linear to within the tolerance.
bool FreeCurve::isNearRest() const {
    constexpr double linearWithin = 1e-4;
    return m_restLogOdds && std::abs(m_integrator.state()[LogOdds] - *m_restLogOdds) < linearWithin;
}

CurvePoint FreeCurve::nearRestAfter(double duration) const {
    const State& state = m_integrator.state();
    const Share rest = Share::fromLogOdds(m_restLogOdds.value_or(0));
    const double left = std::exp(m_timeSign * m_advantage.slope() * rest.x * rest.rest * duration);
    const auto toward = [left](double now, double limit) { return limit + (now - limit) * left; };

    // The limits of the derivatives are those of u* = ln(−D(0)/D(1)).
    return {toward(state[LogOdds], rest.logOdds),
            toward(state[ByAnchor], 0),
            {toward(state[ByAtZero], 1 / m_advantage.atZero), toward(state[ByAtOne], -1 / m_advantage.atOne)}};
}

void FreeCurve::rates(double /*time*/, const State& state, State& result) const {
    const Share share = Share::fromLogOdds(state[LogOdds]);
    const double growth = m_timeSign * m_advantage.slope() * share.x * share.rest;
    result = {m_timeSign * m_advantage(share), growth * state[ByAnchor],
              growth * state[ByAtZero] + m_timeSign * share.rest, growth * state[ByAtOne] + m_timeSign * share.x};
}

System::Jacobian FreeCurve::jacobian(double /*time*/, const State& state) const {
    const Share share = Share::fromLogOdds(state[LogOdds]);
    const double spread = m_timeSign * share.x * share.rest;
    const double growth = m_advantage.slope() * spread;
    const double bend = growth * (share.rest - share.x);
    return {{{growth, 0, 0, 0},
             {bend * state[ByAnchor], growth, 0, 0},
             {bend * state[ByAtZero] - spread, 0, growth, 0},
             {bend * state[ByAtOne] + spread, 0, 0, growth}}};
}

/// The derivatives only steer a search, so they may be far less exact. Their error is relative, because they
/// grow exponentially beside an x* that repels.
double FreeCurve::errorNorm(const State& from, const State& /*rates*/, const TrialStep& trial,
                            double /*size*/) const {
    constexpr double weightOfDerivatives = 1e-3;
    if (scalar::leapsOverInterior(from[LogOdds], trial.to[LogOdds]))
        return never;

    const auto relativeError = [&](std::size_t i) { return std::abs(trial.error[i]) / (1 + std::abs(from[i])); };
    return scalar::errorInLogarithm(trial.error[LogOdds], from[LogOdds]) +
           weightOfDerivatives * (relativeError(ByAnchor) + relativeError(ByAtZero) + relativeError(ByAtOne));
}

/// This spares the steps that would be refused for leaping over the interior.
double FreeCurve::limitStep(double /*time*/, const State& state, const State& rates, double proposed) const {
    const bool movesInward = state[LogOdds] * rates[LogOdds] < 0;
    return movesInward ? std::min(proposed, (1 + 0.6 * std::abs(state[LogOdds])) / std::abs(rates[LogOdds]))
                       : proposed;
}

} // namespace gainplane
