#include "core/stochastic/AgentController.h"

#include "core/dynamics/ControlEvents.h"
#include "core/dynamics/Events.h"
#include "core/stochastic/PortableMath.h"

#include <utility>

namespace gainplane {
namespace {

class StraightOutput final : public DenseOutput {
public:
    StraightOutput(const State& from, const State& to) : m_from(from), m_to(to) {}

    State interpolate(double fraction) override {
        return {m_from[U], std::lerp(m_from[V], m_to[V], fraction), m_from[Effort], 0};
    }

private:
    State m_from;
    State m_to;
};

} // namespace

AgentController::AgentController(const AgentSetup& setup, Agent count, double gain, std::uint64_t run,
                                 const RunObserver& observer)
    : m_setup(setup), m_limits(setup.field.limits), m_observer(observer), m_game(setup.model.game),
      m_count(count), m_bounds{m_limits.floor > 0 ? portableLog(m_limits.floor) : -never,
                               m_limits.hasCap() ? portableLog(m_limits.cap) : never},
      m_enacted(gain > 0 ? portableLog(gain) : logOfZeroGain), m_rate(m_limits.period > 0 ? 0 : setup.rates[count]),
      m_readsAtOnce(m_limits.delay == 0 && m_limits.period == 0), m_isObserved(observer.onStep != nullptr) {
    m_now = {.own = m_enacted, .follows = m_limits.updates() ? 0.0 : 1.0, .gain = gain, .peak = gain};
    if (m_limits.noise > 0)
        m_noise.emplace(static_cast<std::uint64_t>(setup.model.seed), run, RandomGenerator::Purpose::Readings);

    applyDueEvents();
    settle();
}

void AgentController::show(double duration) const {
    const double slope = m_now.follows * m_now.slope;
    const State from{m_setup.shareOf(m_count).logOdds, logGain(), m_now.effort, 0};
    const State to{from[U], from[V] + slope * duration, m_now.effort, 0};

    StraightOutput output(from, to);
    m_observer.onStep({m_now.time, duration, from, to, {0, slope, 0, 0}, {0, slope, 0, 0}, &output});
}

/// As `drift`, for a change of any size.
void AgentController::stride(double duration) {
    const double change = m_now.follows * m_now.slope * duration;
    if (std::abs(change) < scalar::smallChange)
        return drift(duration);
    if (m_isObserved)
        show(duration);

    const double before = std::exchange(m_now.gain, portableExp(m_now.own + change));
    scalar::tally(m_now, duration, (m_now.gain - before) / change, m_count, m_setup.band);
}

void AgentController::scheduleDelayedEvent(Agent count) {
    if (m_limits.period > 0)
        return;

    m_delayedEvents.push_back({m_now.time + m_limits.delay, count});
    m_eventFreeUntil = std::min(m_eventFreeUntil, m_delayedEvents.front().time);
}

/// With a period, x is sampled a delay before each reading, and waits among the echoes.
double AgentController::nextSampleTime() const {
    const double horizon = m_setup.model.horizon;
    const double reading = m_limits.period > 0 ? timeOfReading(m_samples + 1, m_limits.period, horizon) : never;
    return reading < horizon ? reading - m_limits.delay : never;
}

double AgentController::nextEventTime() const {
    return std::min({m_setup.model.horizon * (m_isLate ? 1 : lateFraction), nextSampleTime(),
                     m_delayedEvents.empty() ? never : m_delayedEvents.front().time,
                     m_shocks < m_setup.shocks.size() ? m_setup.shocks[m_shocks].time : never});
}

/// Where the own ln g cannot drift past without something happening.
Range AgentController::ownStops() const {
    if (m_limits.trigger > 0)
        return m_bounds.within({m_enacted - m_limits.trigger, m_enacted + m_limits.trigger});
    return m_bounds.within({-never, logGainCeiling});
}

/// True if one of them was a shock.
bool AgentController::applyDueEvents() {
    const std::size_t shocksBefore = m_shocks;
    for (; m_shocks < m_setup.shocks.size() && m_setup.shocks[m_shocks].time <= m_now.time; ++m_shocks)
        m_game = m_setup.shocks[m_shocks].game;

    while (nextSampleTime() <= m_now.time)
        m_delayedEvents.push_back({timeOfReading(++m_samples, m_limits.period, m_setup.model.horizon), m_count});

    for (; !m_delayedEvents.empty() && m_delayedEvents.front().time <= m_now.time; m_delayedEvents.pop_front()) {
        if (m_limits.period > 0)
            takeReading();
        else
            m_rate = m_setup.rates[m_delayedEvents.front().count];
    }

    if (!m_isLate && m_now.time >= lateFraction * m_setup.model.horizon) {
        m_isLate = true;
        m_now.countTime = 0;
    }
    m_hasEnded = m_hasEnded || m_now.time >= m_setup.model.horizon;
    return m_shocks > shocksBefore;
}

void AgentController::takeReading() {
    const Agent count = m_delayedEvents.front().count;
    const double rate = m_noise ? m_setup.field.rate(m_setup.shareOf(count).x + m_limits.noise * m_noise->normal())
                                : m_setup.rates[count];

    if (m_now.own > logOfZeroGain)
        m_now.own = m_bounds.clamp(m_now.own + m_limits.period * rate);
    enactIfDue();
}

void AgentController::enactIfDue() {
    // Equal changes can add up to the trigger exactly, which rounding must not hide.
    const double rounding =
        1e-12 * m_limits.trigger + 4e-16 * std::abs(m_enacted) * (m_now.own != m_enacted ? 1 : 0);
    if (m_now.follows > 0 || std::abs(m_now.own - m_enacted) < m_limits.trigger - rounding)
        return;

    ++m_updates;
    if (std::exchange(m_enacted, m_now.own) != m_now.own)
        m_now.gain = portableExp(std::min(m_now.own, logGainCeiling));
    m_now.peak = std::max(m_now.peak, m_now.gain);
}

/// Finds how long it may stay quiet.
void AgentController::settle() {
    constexpr long mostUpdates = 2'000'000; // a fine trigger on a fast controller would need days
    m_hasEnded = m_hasEnded || logGain() >= logGainCeiling || m_updates > mostUpdates;
    const bool isZero = m_now.own <= logOfZeroGain;
    m_slopes = {isZero || m_now.own <= m_bounds.low ? 0 : -never, isZero || m_now.own >= m_bounds.high ? 0 : never};
    m_now.slope = m_slopes.clamp(m_rate);

    // The gain is a product of many factors, which is renewed from its logarithm now and then.
    const bool isHeld = m_slopes.low == 0 || m_slopes.high == 0;
    const double reach = isHeld ? 0 : 1;
    m_eventFree = ownStops().within({m_now.own - reach, m_now.own + reach});
    m_eventFreeUntil = m_hasEnded ? 0 : nextEventTime();
}

AgentController::Progress AgentController::waitThroughEvents(double duration, const Range& window) {
    const Range eventFreeBefore = m_eventFree;

    while (!m_hasEnded) {
        const Range stops = m_now.follows > 0 ? ownStops().within(window) : ownStops();
        const double stop = m_now.slope > 0 ? stops.high : stops.low;
        const double untilStop = m_now.slope == 0 ? never : std::max((stop - m_now.own) / m_now.slope, 0.0);
        const double eventTime = nextEventTime();
        const double untilEvent = std::max(eventTime - m_now.time, 0.0);

        const double stretch = std::min({duration, untilStop, untilEvent});
        stride(stretch);
        duration -= stretch;

        bool isInterrupted = false;
        if (stretch == untilStop) {
            m_now.own = stop;
            enactIfDue();
            isInterrupted = m_now.follows > 0 && (stop == window.low || stop == window.high);
        } else if (stretch == untilEvent) {
            m_now.time = eventTime;
            isInterrupted = applyDueEvents();
        }

        if (m_now.follows > 0 && !eventFreeBefore.contains(m_now.own))
            m_now.gain = portableExp(m_now.own);
        settle();

        if (!m_hasEnded && (isInterrupted || (m_now.follows == 0 && !window.contains(m_enacted))))
            return Progress::Interrupted;
        if (!m_hasEnded && duration <= 0)
            return Progress::Arrived;
    }
    return Progress::Ended;
}

void AgentController::runOut() {
    while (wait(never) != Progress::Ended) {
    }
}

RandomRun AgentController::result() const {
    const double horizon = m_setup.model.horizon;
    const bool ranAway = logGain() >= logGainCeiling;
    const bool arrived = !ranAway && m_now.time >= horizon;
    const double x = m_setup.shareOf(m_count).x;
    const auto bounded = [&](double gain) { return ranAway ? gainCeiling : m_limits.gains().clamp(gain); };

    // A run that stops early is taken to stay where it is.
    const double late = m_isLate ? (m_now.countTime / m_setup.agents + x * (horizon - m_now.time)) /
                                       (horizon - lateFraction * horizon)
                                 : x;
    const bool hasStayed = !m_isLate || std::abs(late - x) < 1e-13;

    RandomRun run{{.xEnd = x,
                   .gEnd = bounded(m_now.gain),
                   .effort = m_now.effort,
                   .peakGain = bounded(m_now.peak),
                   .settlingTime = m_now.lastOutside,
                   .endsInBand = arrived && m_setup.band.contains(m_count),
                   .hasUpdates = m_limits.updates(),
                   .updates = static_cast<double>(m_updates)},
                  hasStayed ? x : late,
                  m_now.time};
    run.judge(m_setup.model.aim());
    if (!arrived)
        run.measures.outcome = ranAway ? Outcome::Runaway : Outcome::Failed;
    return run;
}

} // namespace gainplane
