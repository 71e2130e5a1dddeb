#include "core/dynamics/Integrator.h"

#include "core/dynamics/StepControl.h"

namespace gainplane {

namespace {

/// An implicit step costs about this many explicit ones.
constexpr double implicitCost = 4;
constexpr int stepsBetweenReviews = 48;

/// The step size times the fastest rate. At tight tolerances stiffness costs the explicit method accuracy long
/// before its limit of stability, 3.3. The two differ so that the methods do not alternate.
constexpr double stiffEnoughToTry = 0.15;
constexpr double stiffEnoughToStay = 0.2;

/// In u and v. If φ is undefined even this near, the run has met the place.
constexpr double leastMove = 1e-9;
constexpr double leastStepSize = 1e-320;

bool isFinite(const State& state) {
    return std::isfinite(state[U]) && std::isfinite(state[V]) && std::isfinite(state[Effort]) &&
           std::isfinite(state[Pending]);
}

/// Where the field changes abruptly from one double to the next, every step that moves is refused, and every step
/// that is accepted is lost in rounding. This moves to the next double instead.
State nudged(State state, const State& rates) {
    for (const Coordinate which : {U, V})
        if (rates[which] != 0)
            state[which] = std::nextafter(state[which], std::copysign(edgeLogOdds, rates[which]));
    return state;
}

/// A bound on the eigenvalues of [[a, b], [c, 0]]: |a| + √|bc|.
double fastestRate(const StateJacobian& jacobian) {
    return std::abs(jacobian[U][U]) + std::sqrt(std::abs(jacobian[U][V])) * std::sqrt(std::abs(jacobian[V][U]));
}

} // namespace

Integrator::Integrator(System& system, const Point& start, const Options& options)
    : m_system(system), m_options(options), m_state(system.initialState(start)),
      m_stepsUntilReview(stepsBetweenReviews) {
    m_system.rates(m_time, m_state, m_rates);
    if (!std::isfinite(m_rates[V] + m_rates[Pending]))
        m_status = RunStatus::RateUndefined;

    m_nextSize = scalar::firstStepSize(m_rates[U], m_rates[V]);
}

bool Integrator::advance(double endTime) {
    if (m_status == RunStatus::Running || m_status == RunStatus::Arrived)
        m_status = m_time < endTime ? RunStatus::Running : RunStatus::Arrived;
    if (m_status != RunStatus::Running)
        return false;

    const double stopTime = std::min(applyScheduledEvents(), endTime);
    if (m_status != RunStatus::Running)
        return false;

    chooseMethod();
    if (!stepToward(stopTime))
        return false;

    Event* event = cutAtFirstEvent();
    m_time = m_step.duration == stopTime - m_time ? stopTime : m_step.timeAt(1);
    m_state = m_step.to;
    m_rates = m_step.ratesTo;
    m_system.remember(m_step);

    if (event != nullptr)
        apply(*event);
    return true;
}

/// Those that are due. Returns the time of the next.
double Integrator::applyScheduledEvents() {
    // The earliest is looked for anew each time, since one event can schedule another.
    for (;;) {
        Event* earliest = nullptr;
        double next = std::numeric_limits<double>::infinity();

        for (const auto& event : m_system.events()) {
            if (const double time = event->scheduledTime(); time < next) {
                earliest = event.get();
                next = time;
            }
        }
        if (earliest == nullptr || next > m_time || m_status != RunStatus::Running)
            return next;

        apply(*earliest);
    }
}

void Integrator::apply(Event& event) {
    m_status = event.apply(m_time, m_state);
    m_system.settleAfter(event, m_time, m_state);
    m_system.rates(m_time, m_state, m_rates);
}

void Integrator::chooseMethod() {
    if (--m_stepsUntilReview > 0)
        return;
    m_stepsUntilReview = stepsBetweenReviews;

    const StateJacobian jacobian = m_system.jacobian(m_time, m_state);
    const double stiffness = m_nextSize * fastestRate(jacobian);

    if (m_stepper->isImplicit()) {
        if (stiffness < stiffEnoughToStay)
            m_stepper = m_explicit.get();
        return;
    }

    if (!(stiffness > stiffEnoughToTry && jacobian[U][U] <= 0))
        return;

    if (!m_implicit)
        m_implicit = makeImplicitStepper(m_system.isAutonomous());

    const double size = implicitCost * m_nextSize;
    if (errorOf(tryStep(*m_implicit, size), size) <= 1) {
        m_stepper = m_implicit.get();
        m_nextSize = size;
    }
}

/// Tries ever smaller steps until one is accepted as `m_step`. False if none can be.
bool Integrator::stepToward(double stopTime) {
    m_nextSize = m_system.limitStep(m_time, m_state, m_rates, m_nextSize);

    for (bool retried = false;; retried = true) {
        const double size = std::min(m_nextSize, stopTime - m_time);
        TrialStep attempt = tryStep(*m_stepper, size);
        const double error = errorOf(attempt, size);

        // A size that was just refused is not tried again at once.
        const double factor = scalar::stepFactor(error, m_stepper->errorOrder());
        m_nextSize = size * (retried ? std::min(factor, 1.0) : factor);

        if (error <= 1) {
            if (retried && m_time + size == m_time && pointOf(attempt.to) == pointOf(m_state)) {
                attempt.to = nudged(m_state, m_rates);
                m_system.rates(m_time, attempt.to, attempt.ratesAtEnd);
            }
            m_step = {
                m_time, size, m_state, attempt.to, m_rates, attempt.ratesAtEnd, m_stepper, m_stepper->isImplicit()};
            return true;
        }

        const bool rateBroke = !std::isfinite(attempt.to[V] + attempt.to[Pending]) ||
                               !std::isfinite(attempt.ratesAtEnd[V] + attempt.ratesAtEnd[Pending]);
        const bool hardlyMoved = size * (std::abs(m_rates[U]) + std::abs(m_rates[V])) < leastMove;
        if ((rateBroke && hardlyMoved && std::isfinite(attempt.to[U])) || m_nextSize < leastStepSize) {
            m_status = rateBroke ? RunStatus::RateUndefined : RunStatus::Stalled;
            return false;
        }
    }
}

/// A step that is longer than a delay is repeated until it agrees with the guess that it rests on.
TrialStep Integrator::tryStep(Stepper& stepper, double size) {
    constexpr int mostRounds = 4;
    const bool restsOnGuess = m_system.looksInto(m_time, size);

    for (int round = 1;; ++round) {
        TrialStep attempt = stepper.attempt(m_system, m_time, m_state, m_rates, size);
        if (!restsOnGuess || !isFinite(attempt.to))
            return attempt;

        const double doubt =
            m_system.learnFrom({m_time, size, m_state, attempt.to, m_rates, attempt.ratesAtEnd, &stepper});
        if (!(doubt > m_options.tolerance) || round == mostRounds) {
            attempt.error[V] = std::max(doubt, std::abs(attempt.error[V]));
            return attempt;
        }
    }
}

/// Over the tolerance.
double Integrator::errorOf(const TrialStep& attempt, double size) const {
    if (!isFinite(attempt.to) || !isFinite(attempt.ratesAtEnd) || !isFinite(attempt.error) ||
        scalar::leapsOverInterior(m_state[U], attempt.to[U]) || !m_system.admits(m_state, m_rates, attempt, size))
        return scalar::unusableStep;

    const double inShare =
        m_system.sensitivity(m_state, m_rates, attempt) * scalar::errorInLogarithm(attempt.error[U], m_state[U]);
    const double inGain = scalar::errorInLogarithm(attempt.error[V], m_state[V]) + std::abs(attempt.error[Pending]);
    const double inEffort =
        m_options.needsEffort ? scalar::errorInEffort(attempt.error[Effort], attempt.to[Effort]) : 0;

    return std::max({inShare, inGain, inEffort}) / m_options.tolerance;
}

/// Shortens `m_step` to end on the event, and returns that. Null if there is none.
Event* Integrator::cutAtFirstEvent() {
    Event* first = nullptr;
    double fraction = 1;

    for (const auto& event : m_system.events()) {
        if (const auto found = event->locate(m_step); found && (first == nullptr || *found < fraction)) {
            first = event.get();
            fraction = *found;
        }
    }

    if (fraction == 1)
        return first;

    m_step.cutAt(fraction);
    m_system.rates(m_step.timeAt(1), m_step.to, m_step.ratesTo);

    m_nextSize = scalar::stepAfterEvent(m_nextSize, m_step.duration);
    return first;
}

} // namespace gainplane
