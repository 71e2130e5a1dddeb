#include "core/dynamics/ClosedLoop.h"

#include "core/dynamics/Departures.h"
#include "core/dynamics/ErrorScale.h"
#include "core/support/Numerics.h"
#include "core/support/Tolerances.h"

namespace gainplane {

namespace {

/// Whether the start is an equilibrium to within the rounding of its coordinates.
bool startsAtRest(const VectorField& field, const Point& start) {
    const double rounding = 4 * termRounding * (1 + std::abs(start.u));
    const Share below = Share::fromLogOdds(start.u - rounding);
    const Share above = Share::fromLogOdds(start.u + rounding);
    const auto changesSignNearby = [&](const auto& function) {
        return sign(function(below)) * sign(function(above)) < 0;
    };
    const auto logOddsRate = [&field, gain = start.gain()](const Share& share) {
        return field.logOddsRate(share, gain);
    };

    return (changesSignNearby(logOddsRate) || logOddsRate(start.share()) == 0) &&
           (start.hasNoGain() || changesSignNearby(field.rate));
}

bool allStartAtRest(const VectorField& field, const Point& start) {
    if (field.groups.empty())
        return startsAtRest(field, start);
    return std::ranges::all_of(field.groups,
                               [&](const GroupTerms& group) { return startsAtRest(field.ofGroup(group), start); });
}

} // namespace

ClosedLoop::ClosedLoop(VectorField field, const Point& start, double tolerance, Direction direction,
                       const Chatter::Cutoff& chatter, ReadingErrors errors)
    : m_field(std::move(field)), m_timeSign(direction == Direction::Forward ? 1 : -1),
      m_mode(Mode::at(m_field, start.u)), m_controller(m_field, std::move(errors)),
      m_adapting(m_field.limits.trigger > 0 ? Pending : V) {
    const State first = initialState(start);
    holdWhatCannotMove(pointOf(first));
    if (std::abs(start.u) < edgeLogOdds && !m_mode.holdsShare && m_field.limits.noise == 0 &&
        allStartAtRest(m_field, start))
        m_mode.holdsShare = m_mode.holdsGain = true;

    m_sensor = &m_events.add<Sensor>(m_field, m_mode, m_controller, first[U]);
    m_events.add<GainCeiling>();
    m_events.add<ShareAbsorbed>(m_mode);
    if (m_field.lever.switches || !m_field.rate.features().breaks.empty())
        m_crossing = &m_events.add<BorderCrossing>(m_field, m_mode, direction, chatter);
    if (direction == Direction::Backward && !m_field.revision.keepsEdges())
        m_events.add<EdgeReached>(m_field.revision);

    if (m_field.limits.period == 0 && m_field.limits.trigger > 0)
        m_trigger = &m_events.add<Trigger>(m_controller);
    if (m_field.limits.period == 0 && m_field.limits.hasBounds()) {
        m_bound = &m_events.add<GainBound>(m_mode, *m_sensor, m_controller);
        m_bound->reconsider(0, first);
    }

    // Groups have a tie each, so there is no one tie to slide along.
    if (!m_field.groups.empty())
        return;
    if (FilippovSwitch::isNeededFor(m_field, tolerance)) {
        m_choice = &m_events.add<FilippovSwitch>(m_field, m_mode, *this, m_timeSign, tolerance);
        m_choice->reconsider(0, first);
    } else if (!m_field.revision.isLinear() && direction == Direction::Forward) {
        m_layer = &m_events.add<BoundaryLayer>(m_field, m_mode, *this, tolerance);
    }
}

ClosedLoop::ClosedLoop(const Model& model, const Point& start, double tolerance, const Chatter::Cutoff& chatter,
                       ReadingErrors errors)
    : ClosedLoop(VectorField(model), start, tolerance, Direction::Forward, chatter, std::move(errors)) {
    if (m_field.limits.period > 0)
        m_readings = &m_events.add<Readings>(m_mode, *m_sensor, m_controller, model.horizon);
    if (m_trigger != nullptr)
        m_trigger->setHorizon(model.horizon);
    if (!model.shocks.empty())
        m_shocks = &m_events.add<Shocks>(m_field, model);
}

void ClosedLoop::holdWhatCannotMove(const Point& point) {
    m_mode.holdsShare = std::abs(point.u) >= noReturnLogOdds;
    m_mode.holdsGain = point.hasNoGain();
}

State ClosedLoop::initialState(const Point& start) const {
    return {m_field.revision.logOddsAtStart(start.u), start.v, 0, 0};
}

void ClosedLoop::settleAfter(const Event& event, double time, State& state) {
    if (&event == m_shocks)
        holdWhatCannotMove(pointOf(state));
    if (&event != m_sensor)
        m_sensor->scheduleDelayedEvent(time);
    if (m_bound != nullptr && (&event == m_sensor || &event == m_crossing || &event == m_shocks))
        m_bound->reconsider(time, state);
    if (&event != m_choice && &event != m_layer)
        reconsiderChoice(event, time, state);
}

void ClosedLoop::reconsiderChoice(const Event& cause, double time, const State& state) {
    if (m_choice == nullptr) {
        m_mode.choice = Choice::Gradual;
        return;
    }

    m_choice->reconsider(time, state);
    if (&cause != m_crossing || m_mode.choice != Choice::Sliding)
        return;

    // A slide that meets a jump of ψ through 0 is turned back from both sides, and so ends there.
    State now{};
    rates(time, state, now);
    if (m_crossing->isUpward() ? now[U] < 0 : now[U] > 0)
        m_mode.holdsShare = m_mode.holdsGain = true;
}

std::optional<Chatter::Mean> ClosedLoop::chatterMean() const {
    if (!m_mode.holdsShare)
        return std::nullopt; // a shock has ended it
    if (m_choice != nullptr && m_choice->chatterMean())
        return m_choice->chatterMean();

    return m_crossing != nullptr ? m_crossing->chatterMean() : std::nullopt;
}

void ClosedLoop::rates(double time, const State& state, State& result) const {
    const Share share = Share::fromLogOdds(state[U]);
    const double gain = pointOf(state).gain();

    const State control = controlRates(time, share, gain);

    // The stepper loads this with vector instructions, which stall if it was stored a number at a time.
    result = {m_mode.holdsShare ? 0 : logOddsRate(share, gain, control[V]), control[V], gain, control[Pending]};
}

inline double ClosedLoop::logOddsRate(const Share& share, double gain, double logGainRate) const {
    const Linear& lever = m_field.lever.side(m_mode.aboveSwitch);
    if (m_mode.choice == Choice::Gradual)
        return m_timeSign * m_field.logOddsRate(share, gain, lever);
    if (m_mode.choice == Choice::Sliding)
        return m_field.slidingRate(share, gain, lever, logGainRate);
    return m_choice->logOddsRate(share, m_mode.choice);
}

System::Jacobian ClosedLoop::jacobian(double time, const State& state) const {
    Jacobian result{};
    result[Effort][V] = pointOf(state).gain();
    if (m_mode.holdsShare)
        return result;

    const Point slopesOfU = slopes(time, state);
    result[U][U] = slopesOfU.u;
    result[U][V] = slopesOfU.v;
    if (adaptsGain())
        result[m_adapting][U] = m_timeSign * m_sensor->rateSlope(time, state[U]);
    return result;
}

Point ClosedLoop::slopes(double time, const State& state) const {
    const Point point = pointOf(state);
    if (m_mode.choice == Choice::Gradual) {
        const Point forward = m_field.slopes(point.share(), point.gain(), m_field.lever.side(m_mode.aboveSwitch));
        return {m_timeSign * forward.u, m_timeSign * forward.v};
    }

    // While the mode holds the choice fixed the field is smooth, so central differences are good enough.
    const double step = m_field.rate.differenceStep(point.u);
    const auto slopeAlong = [&](Coordinate which) {
        std::array<State, 2> states{state, state};
        std::array<State, 2> results{};
        states[0][which] -= step;
        states[1][which] += step;
        rates(time, states[0], results[0]);
        rates(time, states[1], results[1]);
        return (results[1][U] - results[0][U]) / (2 * step);
    };
    return {slopeAlong(U), slopeAlong(V)};
}

double ClosedLoop::limitStep(double time, const State& state, const State& rates, double proposed) const {
    return limitDeparture(state[U], rates[U], m_sensor->limitStep(time, proposed),
                          [&] { return slopes(time, state).u; });
}

double ClosedLoop::errorNorm(const State& from, const State& rates, const TrialStep& trial, double size) const {
    if (scalar::leapsOverInterior(from[U], trial.to[U]) || !admits(from, rates, trial, size))
        return std::numeric_limits<double>::infinity();

    const double errorInV = std::max(trial.iterationError, std::abs(trial.error[V]));
    const double inShare = sensitivity(from, rates, trial) * scalar::errorInLogarithm(trial.error[U], from[U]);
    const double inGain = scalar::errorInLogarithm(errorInV, from[V]) + std::abs(trial.error[Pending]);
    const double inEffort = m_needsEffort ? scalar::errorInEffort(trial.error[Effort], trial.to[Effort]) : 0;
    return std::max({inShare, inGain, inEffort});
}

/// False if the step may have leapt over a feature of φ.
bool ClosedLoop::admits(const State& from, const State& rates, const TrialStep& trial, double size) const {
    if (m_field.rate.features().isEmpty())
        return true;

    const Range reach = m_mode.reachFrom(m_field, from[U]);

    // A step that turns reaches farther than its end, though not as far as its first velocity would take it.
    const bool turns = rates[U] * trial.ratesAtEnd[U] < 0;
    return reach.contains(trial.to[U]) && (!turns || reach.contains(from[U] + size * rates[U]));
}

/// How many times more exact than usual u must be over this step.
double ClosedLoop::sensitivity(const State& from, const State& rates, const TrialStep& trial) const {
    const double slack = m_field.revision.keepsEdges() ? 1 : slackOfReturn(from[U], rates[U], trial.ratesAtEnd[U]);
    return m_mode.sensitivityToJumps(m_field) / slack;
}

} // namespace gainplane
