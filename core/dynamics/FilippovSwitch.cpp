#include "core/dynamics/FilippovSwitch.h"

#include "core/support/Numerics.h"
#include "core/support/Tolerances.h"

#include <algorithm>
#include <cmath>

namespace gainplane {

FilippovSwitch::FilippovSwitch(const VectorField& field, Mode& mode, const System& system, double timeSign,
                               double tolerance)
    : m_field(field), m_mode(mode), m_system(system), m_timeSign(timeSign),
      m_negligibleSwing(10 * std::sqrt(tolerance)) {}

bool FilippovSwitch::isNeededFor(const VectorField& field, double tolerance) {
    constexpr double leastLayer = 30; // in tolerances; steps chatter across a thinner one
    const Protocol* protocol = field.revision.protocol;
    const double payoffs = std::max(std::abs(field.advantage.atZero), std::abs(field.advantage.atOne));
    return protocol->response == Response::Step ||
           (protocol->hasNoise() && field.revision.eta < leastLayer * tolerance * payoffs);
}

FilippovSwitch::Balance FilippovSwitch::balanceAt(const Point& point) const {
    const Share share = point.share();
    const double gain = point.gain();
    const Linear& game = m_field.advantage;
    const Linear& lever = m_field.lever.side(m_mode.aboveSwitch);
    const Point slopes{m_field.advantageSlope(share, gain, lever), gain * lever(share)};

    const double terms = std::abs(game.atZero) * share.rest + std::abs(game.atOne) * share.x;
    const double shifts =
        std::abs(slopes.u) * (1 + std::abs(point.u)) + std::abs(slopes.v) * (1 + std::abs(point.v));
    return {share, m_field.advantageAt(share, gain, lever), slopes, 4 * termRounding * (terms + shifts)};
}

double FilippovSwitch::logOddsRate(const Share& share, Choice choice) const {
    constexpr double decisiveAdvantage = 1e200; // so large that every response to it is at its limit
    double advantage = 0;
    if (choice != Choice::Neither)
        advantage = choice == Choice::First ? decisiveAdvantage : -decisiveAdvantage;

    return m_timeSign * m_field.revision.logOddsRate(share, advantage);
}

/// Δ′, if people made this choice.
double FilippovSwitch::advantageRate(double time, const State& state, const Balance& balance, Choice choice) const {
    State rates{};
    m_system.rates(time, state, rates);
    return balance.slopes.u * logOddsRate(balance.share, choice) + balance.slopes.v * rates[V];
}

/// Positive for as long as the mode's choice stands.
double FilippovSwitch::margin(double time, const State& state) const {
    const Balance balance = balanceAt(pointOf(state));
    switch (m_mode.choice) {
    case Choice::First: return balance.rounding + balance.advantage;
    case Choice::Second: return balance.rounding - balance.advantage;
    case Choice::Sliding:
        return std::min(-advantageRate(time, state, balance, Choice::First),
                        advantageRate(time, state, balance, Choice::Second));
    default: return 2 * balance.rounding - std::abs(balance.advantage);
    }
}

/// A tie from which both choices lead back is slid along. Otherwise the run goes where Δ drifts by itself.
Choice FilippovSwitch::choiceAtTie(double time, const State& state) const {
    const Balance balance = balanceAt(pointOf(state));
    if (advantageRate(time, state, balance, Choice::First) < 0 &&
        advantageRate(time, state, balance, Choice::Second) > 0)
        return Choice::Sliding;

    const double drift = advantageRate(time, state, balance, Choice::Neither);
    if (drift == 0)
        return Choice::Neither;

    return drift > 0 ? Choice::First : Choice::Second;
}

void FilippovSwitch::reconsider(double time, const State& state) {
    // A slide strays from the tie by the error of its steps.
    constexpr double strayOverRounding = 1e7;
    const Balance balance = balanceAt(pointOf(state));
    const double slack = balance.rounding * (m_mode.choice == Choice::Sliding ? strayOverRounding : 1);

    if (std::abs(balance.advantage) > slack)
        m_mode.choice = balance.advantage > 0 ? Choice::First : Choice::Second;
    else
        m_mode.choice = choiceAtTie(time, state);
}

/// Takes one Newton step toward Δ = 0, along the gradient of Δ.
void FilippovSwitch::moveOntoTie(State& state) const {
    const Balance balance = balanceAt(pointOf(state));
    const Point direction{balance.slopes.u, m_mode.holdsGain ? 0 : balance.slopes.v};
    const double length = std::hypot(direction.u, direction.v);

    // The steps stray far less than this. A larger distance means that Δ is flat here, and Newton's step is
    // useless.
    constexpr double farthest = 1e-4;
    if (const double distance = balance.advantage / length; std::abs(distance) < farthest) {
        state[U] -= distance * (direction.u / length);
        state[V] -= distance * (direction.v / length);
    }
}

std::optional<double> FilippovSwitch::locate(const Step& step) {
    if (m_mode.holdsShare)
        return std::nullopt;

    const auto fall = firstFall([&](double fraction) { return margin(step.timeAt(fraction), step.at(fraction)); });
    if (!fall || (m_mode.choice != Choice::First && m_mode.choice != Choice::Second))
        return fall;

    // Switching late, if only by the margin's rounding, would feed an oscillation around the tie.
    const auto advantage = [&](double fraction) { return balanceAt(pointOf(step.at(fraction))).advantage; };
    return sign(advantage(*fall / 2)) * sign(advantage(*fall)) < 0 ? findZero(advantage, {*fall / 2, *fall})
                                                                   : *fall;
}

RunStatus FilippovSwitch::apply(double time, State& state) {
    const Choice before = m_mode.choice;
    if (before == Choice::Neither) {
        reconsider(time, state);
        return RunStatus::Running;
    }

    moveOntoTie(state);
    if (before == Choice::Sliding) {
        // A slide ends where one side's field is tangent to the tie. There `choiceAtTie` would go by rounding, so
        // the side that has stopped pushing back is taken.
        const Balance balance = balanceAt(pointOf(state));
        const bool firstIsTooSlow = -advantageRate(time, state, balance, Choice::First) <
                                    advantageRate(time, state, balance, Choice::Second);
        m_mode.choice = firstIsTooSlow ? Choice::First : Choice::Second;
        m_crossings.clear();
    } else {
        m_mode.choice = choiceAtTie(time, state);
        watchChatter(time, state);
    }

    return RunStatus::Running;
}

/// Where Δ does not depend on x, the tie cannot be slid along. A run then spirals into an equilibrium on it, with
/// swings that shrink exponentially and quicken as they shrink. Once they are negligible, it is put there.
void FilippovSwitch::watchChatter(double time, State& state) {
    constexpr std::size_t twoTurns = 4;
    if (m_crossings.size() == twoTurns)
        m_crossings.erase(m_crossings.begin());
    m_crossings.push_back(state[U]);
    if (m_crossings.size() < twoTurns || m_mode.choice == Choice::Sliding || !m_field.limits.isInstant())
        return;

    const Range swing = Range::between(m_crossings[2], m_crossings[3]);
    const auto rateAt = [this](double u) { return m_field.rate(Share::fromLogOdds(u)); };
    if (swing.size() > m_negligibleSwing || swing.size() >= std::abs(m_crossings[1] - m_crossings[0]) ||
        sign(rateAt(swing.low)) * sign(rateAt(swing.high)) >= 0)
        return;

    state[U] = findZero(rateAt, swing);
    moveOntoTie(state);
    m_mode.holdsShare = m_mode.holdsGain = true;
    m_chatterMean = {.since = time, .point = pointOf(state), .cause = "the tie of the payoffs"};
}

} // namespace gainplane
