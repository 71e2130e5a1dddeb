#include "core/dynamics/Flow.h"

#include "core/dynamics/ThinLayer.h"
#include "core/support/Numerics.h"

namespace gainplane {

namespace {

/// Whether the start is an equilibrium to within the rounding of its coordinates.
bool startsAtRest(const Field& field, const Point& start) {
    const auto changesSignNearby = [&start](const auto& function) {
        const double rounding = 4e-15 * (1 + std::abs(start.u));
        return sign(function(Share::fromLogOdds(start.u - rounding))) *
                   sign(function(Share::fromLogOdds(start.u + rounding))) <
               0;
    };
    const auto logOddsRate = [&](const Share& share) { return field.logOddsRate(share, start.gain()); };

    return (logOddsRate(start.share()) == 0 || changesSignNearby(logOddsRate)) &&
           (start.hasNoGain() || changesSignNearby(field.rate));
}

/// An edge that is not invariant is left from log-odds at which x, and any power of it, is 0.
double firstLogOdds(const Field& field, const Point& start) {
    constexpr double besideEdge = 1e6;
    return field.revision.keepsEdges() ? start.u : std::clamp(start.u, -besideEdge, besideEdge);
}

} // namespace

Flow::Flow(const Field& field, const Point& start, double tolerance, Direction direction,
           const Chatter::Limits& chatter)
    : m_field(field), m_features(field.rate.features()), m_timeSign(direction == Direction::Forward ? 1 : -1),
      m_mode(Mode::at(field, start.u)) {
    m_mode.holdsShare = std::abs(firstLogOdds(field, start)) >= noReturnLogOdds;
    m_mode.holdsGain = start.hasNoGain();
    if (!start.share().onEdge() && !m_mode.holdsShare && startsAtRest(field, start))
        m_mode.holdsShare = m_mode.holdsGain = true;

    addEvent<GainCeiling>();
    addEvent<ShareAbsorbed>(m_mode);
    if (field.lever.switches || !m_features.breaks.empty())
        m_crossing = &addEvent<BorderCrossing>(field, m_mode, direction, chatter);
    if (direction == Direction::Backward && !field.revision.keepsEdges())
        addEvent<EdgeReached>();

    if (ChoiceChange::isNeededFor(field, tolerance)) {
        m_choice = &addEvent<ChoiceChange>(field, m_mode, *this, m_timeSign, tolerance);
        m_choice->reconsider(0, initialState(start));
    } else if (!field.revision.isLinear() && direction == Direction::Forward) {
        addEvent<ThinLayer>(field, m_mode, *this, tolerance);
    }
}

State Flow::initialState(const Point& start) const {
    return {firstLogOdds(m_field, start), start.v, 0};
}

void Flow::settleAfter(const Event& event, double time, State& state) {
    if (&event != m_crossing)
        return;
    if (m_choice == nullptr) {
        m_mode.choice = Choice::Gradual;
        return;
    }

    m_choice->reconsider(time, state);

    // A slide that meets a jump of ψ through 0 is turned back from both sides, and so ends there.
    State now{};
    rates(time, state, now);
    if (m_mode.choice == Choice::Mixed && (m_crossing->isUpward() ? now[U] < 0 : now[U] > 0))
        m_mode.holdsShare = m_mode.holdsGain = true;
}

std::optional<Chatter::Mean> Flow::chatterMean() const {
    if (m_choice != nullptr && m_choice->chatterMean())
        return m_choice->chatterMean();

    return m_crossing != nullptr ? m_crossing->chatterMean() : std::nullopt;
}

void Flow::rates(double /*time*/, const State& state, State& result) const {
    const Share share = Share::fromLogOdds(state[U]);
    const double gain = pointOf(state).gain();

    result = {0, 0, gain};
    if (!m_mode.holdsGain)
        result[V] = m_timeSign * (share.onEdge() ? m_field.rate(share) : m_field.rate.onPiece(m_mode.piece, share));
    if (m_mode.holdsShare)
        return;

    const Linear& lever = m_field.lever.side(m_mode.aboveSwitch);
    if (m_mode.choice == Choice::Gradual)
        result[U] = m_timeSign * m_field.logOddsRate(share, gain, lever);
    else if (m_mode.choice == Choice::Mixed)
        result[U] = m_field.slidingRate(share, gain, lever, result[V]);
    else
        result[U] = m_choice->logOddsRate(share, m_mode.choice);
}

StateJacobian Flow::jacobian(const State& state) const {
    StateJacobian result{};
    result[Effort][V] = pointOf(state).gain();
    if (m_mode.holdsShare)
        return result;

    const Point slopesOfU = slopes(state);
    result[U][U] = slopesOfU.u;
    result[U][V] = slopesOfU.v;
    if (!m_mode.holdsGain)
        result[V][U] = m_timeSign * m_field.rate.slopeOnPiece(m_mode.piece, state[U]);
    return result;
}

Point Flow::slopes(const State& state) const {
    const Point point = pointOf(state);
    if (m_mode.choice == Choice::Gradual) {
        const Point forward = m_field.slopes(point.share(), point.gain(), m_field.lever.side(m_mode.aboveSwitch));
        return {m_timeSign * forward.u, m_timeSign * forward.v};
    }

    // Under a held choice nothing is steep, so differences will do.
    const double step = m_field.rate.differenceStep(point.u);
    const auto slopeAlong = [&](Coordinate which) {
        std::array<State, 2> states{state, state};
        std::array<State, 2> results{};
        states[0][which] -= step;
        states[1][which] += step;
        rates(0, states[0], results[0]);
        rates(0, states[1], results[1]);
        return (results[1][U] - results[0][U]) / (2 * step);
    };
    return {slopeAlong(U), slopeAlong(V)};
}

/// A departure from an unstable equilibrium starts far below the tolerance, where the error estimate is blind.
double Flow::limitStep(const State& state, const State& rates, double proposed) const {
    constexpr double unseenMove = 1e-4;   // in u
    constexpr double growthPerStep = 0.2; // in e-foldings of the distance

    if (rates[U] == 0 || std::abs(rates[U]) * proposed >= unseenMove)
        return proposed;

    // However fast the departure is, a step that u cannot resolve would never begin it.
    const double resolved = 4e-16 * std::abs(state[U] / rates[U]);
    const double growthRate = slopes(state).u;
    return growthRate > 0 ? std::min(proposed, std::max(growthPerStep / growthRate, resolved)) : proposed;
}

/// No step may leap over a feature of φ.
bool Flow::admits(const State& from, const State& rates, const Attempt& attempt, double size) const {
    if (m_features.isEmpty())
        return true;

    const Range reach = m_mode.reachFrom(m_field, from[U]);

    // A step that turns reaches farther than its end, though not as far as its first velocity would take it.
    const bool turns = rates[U] * attempt.ratesAtEnd[U] < 0;
    return reach.contains(attempt.to[U]) && (!turns || reach.contains(from[U] + size * rates[U]));
}

/// Away from an edge, an error in u only shifts the run in time, by that error over u′. Without making use of that,
/// each departure would take a thousand steps.
double Flow::sensitivity(const State& from, const State& rates, const Attempt& attempt) const {
    if (m_field.revision.keepsEdges())
        return m_mode.sensitivityToJumps(m_field);

    constexpr double ordinarySpeed = 10;
    const double mostSlack = std::min(1 + std::pow(from[U] / 3, 4), 1e5);
    const double inward = from[U] < 0 ? 1 : -1;
    const double speed = std::min(inward * rates[U], inward * attempt.ratesAtEnd[U]);
    return m_mode.sensitivityToJumps(m_field) / std::clamp(speed / ordinarySpeed, 1.0, mostSlack);
}

} // namespace gainplane
