#include "core/dynamics/Integrator.h"

#include "core/support/Numerics.h"

#include <limits>

namespace gainplane {

namespace {

constexpr double unusable = std::numeric_limits<double>::infinity();

/// The effort is a plain quadrature, for which the embedded estimate overstates the error by far.
constexpr double effortSlack = 30;

/// An implicit step costs about this many explicit ones.
constexpr double implicitCost = 4;
constexpr int stepsBetweenReviews = 48;

bool isFinite(const State& state) {
    return std::isfinite(state[0]) && std::isfinite(state[1]) && std::isfinite(state[2]);
}

double fastestRate(const StateJacobian& jacobian) {
    return std::abs(jacobian[0][0]) + std::sqrt(std::abs(jacobian[0][1])) * std::sqrt(std::abs(jacobian[1][0]));
}

} // namespace

Integrator::Integrator(const Field& field, const Point& start, const Options& options)
    : m_flow(field, start, options.direction), m_options(options),
      m_chatter(options.chatter), m_state{start.u, start.v, 0}, m_stepsUntilReview(stepsBetweenReviews) {
    m_flow.rates(m_state, m_rates);
    if (!std::isfinite(m_rates[1]))
        m_status = Status::RateUndefined;
    m_nextSize = 0.02 / std::max({std::abs(m_rates[0]), std::abs(m_rates[1]), 1.0});
}

bool Integrator::leapsOverFeature(const Attempt& attempt, double size) const {
    const Features& features = m_flow.field().rate.features();
    if (features.isEmpty())
        return false;

    Range reach = features.reachFrom(m_state[0]);

    // Far enough beyond the region to locate its border, but not so far that the stages all miss the region.
    if (const Range region = m_flow.region(); std::isfinite(region.size())) {
        const double margin = std::max(region.size() / 2, 1e-14 * (1 + std::abs(region.low)));
        reach = {std::max(reach.low, region.low - margin), std::min(reach.high, region.high + margin)};
    }

    // A step that turns reaches farther than its end, though not as far as its first velocity would take it.
    const bool turns = m_rates[0] * attempt.ratesAtEnd[0] < 0;
    return !reach.contains(attempt.to[0]) || (turns && !reach.contains(m_state[0] + size * m_rates[0]));
}

double Integrator::errorOf(const Attempt& attempt, double size) const {
    if (!isFinite(attempt.to) || !isFinite(attempt.ratesAtEnd) || !isFinite(attempt.error) ||
        leapsOverFeature(attempt, size))
        return unusable;
    // Far out the field is constant, so a long step could leap over the whole interior and see no error.
    const double from = m_state[0];
    const double to = attempt.to[0];
    const double nearest = sign(from) == sign(to) ? std::min(std::abs(from), std::abs(to)) : 0;
    if (std::abs(from) > 2 + 4 * nearest || (nearest == 0 && std::abs(to) > 2))
        return unusable;
    const auto relative = [&](std::size_t i) {
        return std::abs(attempt.error[i]) / (1 + 0.01 * std::abs(m_state[i]));
    };
    const double effort = std::abs(attempt.error[2]) / (effortSlack * std::abs(attempt.to[2]) + 1e-300);
    return std::max({m_flow.sensitivity() * relative(0), relative(1), m_options.needsEffort ? effort : 0}) /
           m_options.tolerance;
}

void Integrator::chooseMethod() {
    if (--m_stepsUntilReview > 0)
        return;
    m_stepsUntilReview = stepsBetweenReviews;
    const double stiffness = m_nextSize * fastestRate(m_flow.jacobian(m_state));
    if (m_stepper != m_explicit.get()) {
        if (stiffness < 0.2)
            m_stepper = m_explicit.get();
    } else if (stiffness > 0.15 && m_flow.divergence(m_state) <= 0) {
        // A trial decides, since at tight tolerances stiffness costs accuracy well before it costs stability.
        if (!m_implicit)
            m_implicit = makeImplicitStepper();
        if (errorOf(m_implicit->attempt(m_flow, m_state, m_rates, implicitCost * m_nextSize),
                    implicitCost * m_nextSize) <= 1) {
            m_stepper = m_implicit.get();
            m_nextSize *= implicitCost;
        }
    }
}

bool Integrator::advance(double endTime) {
    if (m_status == Status::Running && m_time >= endTime)
        m_status = Status::Arrived;
    if (m_status != Status::Running)
        return false;
    chooseMethod();
    // A departure from an unstable equilibrium starts far below the tolerance, where the error estimate is blind.
    if (m_rates[0] != 0 && std::abs(m_rates[0]) * m_nextSize < 1e-4)
        if (const double divergence = m_flow.divergence(m_state); divergence > 0)
            m_nextSize = std::min(m_nextSize, 0.2 / divergence);

    const double remaining = endTime - m_time;
    for (bool retried = false;; retried = true) {
        const double size = std::min(m_nextSize, remaining);
        const Attempt attempt = m_stepper->attempt(m_flow, m_state, m_rates, size);
        const double error = errorOf(attempt, size);
        const double factor =
            error == unusable ? 0.3 : 0.85 * std::pow(error + 1e-30, -1.0 / m_stepper->errorOrder());
        m_nextSize = size * std::clamp(factor, 0.1, retried ? 1.0 : 8.0);
        if (error <= 1) {
            accept(attempt, size, endTime);
            m_time = m_step.duration == remaining ? endTime : m_time + m_step.duration;
            return true;
        }
        const bool rateBroke = !std::isfinite(attempt.to[1]) || !std::isfinite(attempt.ratesAtEnd[1]);
        const bool hardlyMoved = size * (std::abs(m_rates[0]) + std::abs(m_rates[1])) < 1e-9;
        if ((rateBroke && hardlyMoved && std::isfinite(attempt.to[0])) || m_nextSize < 1e-320) {
            m_status = rateBroke ? Status::RateUndefined : Status::Stalled;
            return false;
        }
    }
}

void Integrator::accept(const Attempt& attempt, double size, double endTime) {
    m_step = {m_time, size, m_state, attempt.to, m_rates, attempt.ratesAtEnd, m_stepper};
    m_state = attempt.to;
    m_rates = attempt.ratesAtEnd;
    cutAtEvents(endTime);
    if (m_flow.holdIfGone(m_state))
        m_flow.rates(m_state, m_rates);
}

/// The fraction of the step at which x first leaves its region, and whether upward.
std::optional<std::pair<double, bool>> Integrator::findExit() const {
    const Range region = m_flow.region();
    if (std::isinf(region.low) && std::isinf(region.high))
        return std::nullopt;

    Range bracket{0, 1};
    double outside = m_step.to[0];

    // A step that turns can leave and come back, or start on a border and end beyond the same one.
    if (m_step.ratesFrom[0] * m_step.ratesTo[0] < 0) {
        const double turn = turningFraction(m_step.to[0] - m_step.from[0], m_step.duration * m_step.ratesFrom[0],
                                            m_step.duration * m_step.ratesTo[0]);
        if (const double crest = m_step.at(turn)[0]; region.contains(crest)) {
            bracket.low = turn;
        } else {
            bracket.high = turn;
            outside = crest;
        }
    }
    if (region.contains(outside))
        return std::nullopt;

    const double border = region.clamp(outside);
    return std::pair(findZero([&](double fraction) { return m_step.at(fraction)[0] - border; }, bracket),
                     outside > border);
}

void Integrator::cutStepAt(double fraction) {
    if (fraction < 1)
        m_state = m_step.at(fraction);

    m_step.reach *= fraction;
    m_step.duration *= fraction;
    m_step.to = m_state;
    m_flow.rates(m_state, m_step.ratesTo);
}

void Integrator::cutAtEvents(double endTime) {
    const auto exit = findExit();
    if (exit)
        cutStepAt(exit->first);

    if (m_state[1] >= logGainCeiling) {
        cutStepAt(
            bisect([this](double fraction) { return m_step.at(fraction)[1] < logGainCeiling; }, {0, 1}, 50).high);
        m_step.to[1] = m_state[1] = logGainCeiling;
        m_flow.rates(m_state, m_rates);
        m_status = Status::GainCeiling;
        return;
    }
    if (!exit)
        return;

    const bool upward = exit->second;
    const Features::Break* crossed = m_flow.crossBorder(m_state, upward);
    m_step.to = m_state;

    // Borders that follow each other closely need steps as short as their spacing, to be located well.
    m_nextSize = std::clamp(2 * m_step.duration, 0.05 * m_nextSize, m_nextSize);

    m_chatterMean = m_chatter.observe(m_flow.field(), crossed, pointOf(m_state), m_step.timeAt(1), endTime);
    if (m_chatterMean) {
        m_state[1] = m_chatterMean->point.v;
        m_flow.hold();
    }

    m_flow.rates(m_state, m_rates);
    if (m_flow.isTurnedBack(m_rates, upward))
        m_status = Status::Sliding;
}

} // namespace gainplane
