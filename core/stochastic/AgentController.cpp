#include "core/stochastic/AgentController.h"

#include "core/measures/Outcome.h"
#include "core/stochastic/PortableMath.h"
#include "core/support/Tolerances.h"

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
    : m_setup(setup), m_limits(setup.field.limits), m_observer(observer), m_game(setup.model.game), m_count(count),
      m_controller(setup.field, readingErrorsOf(setup.model, run), portableLog),
      m_enacted(gain > 0 ? portableLog(gain) : logOfZeroGain),
      m_readsAtOnce(m_limits.delay == 0 && m_limits.period == 0), m_isObserved(observer.onStep != nullptr) {
    m_now = {.own = m_enacted, .follows = m_limits.updates() ? 0.0 : 1.0, .gain = gain, .peak = gain};
    if (m_limits.period == 0)
        m_rate = setup.rates[count];

    applyDueEvents();
    findEventFreeRegion();
}

void AgentController::notifyObserver(double duration) const {
    const double slope = m_now.follows * m_now.slope;
    const State from{m_setup.shareOf(m_count).logOdds, logGain(), m_now.effort, 0};
    const State to{from[U], from[V] + slope * duration, m_now.effort, 0};

    StraightOutput output(from, to);
    m_observer.onStep({m_now.time, duration, from, to, {0, slope, 0, 0}, {0, slope, 0, 0}, &output});
}

/// As `drift`, for a change of any size.
void AgentController::driftFar(double duration) {
    const double change = m_now.follows * m_now.slope * duration;
    if (std::abs(change) < scalar::smallChange)
        return drift(duration);
    if (m_isObserved)
        notifyObserver(duration);

    const double before = std::exchange(m_now.gain, portableExp(m_now.own + change));
    scalar::tally(m_now, duration, (m_now.gain - before) / change, m_count, m_setup.band);
}

void AgentController::scheduleDelayedEvent(Agent count) {
    m_controller.delay(m_now.time, count);
    m_eventFree.until = std::min(m_eventFree.until, m_controller.nextArrival());
}

/// With a period, x is sampled a delay before each reading.
double AgentController::nextSampleTime() const {
    const double horizon = m_setup.model.horizon;
    const double reading = m_limits.period > 0 ? m_controller.readingTime(m_samples + 1, horizon) : never;
    return reading < horizon ? reading - m_limits.delay : never;
}

double AgentController::nextEventTime() const {
    const double stretchEnd = m_setup.model.horizon * (m_isLate ? 1 : lateFraction);
    const double shock = m_shocks < m_setup.shocks.size() ? m_setup.shocks[m_shocks].time : never;
    return std::min({stretchEnd, shock, nextSampleTime(), m_controller.nextArrival()});
}

/// Where the own ln g cannot drift past without something happening.
Range AgentController::ownStops() const {
    if (m_limits.trigger > 0)
        return m_controller.bounds().within({m_enacted - m_limits.trigger, m_enacted + m_limits.trigger});
    return m_controller.bounds().within({-never, logGainCeiling});
}

/// True if one of them was a shock.
bool AgentController::applyDueEvents() {
    const std::size_t shocksBefore = m_shocks;
    for (; m_shocks < m_setup.shocks.size() && m_setup.shocks[m_shocks].time <= m_now.time; ++m_shocks)
        m_game = m_setup.shocks[m_shocks].game;

    while (nextSampleTime() <= m_now.time)
        m_controller.holdUntil(m_controller.readingTime(++m_samples, m_setup.model.horizon), m_count);

    while (m_controller.nextArrival() <= m_now.time) {
        const auto count = static_cast<Agent>(m_controller.receive());
        if (m_limits.period > 0)
            takeReading(count);
        else
            m_rate = m_setup.rates[count];
    }

    if (!m_isLate && m_now.time >= lateFraction * m_setup.model.horizon) {
        m_isLate = true;
        m_now.countTime = 0;
    }
    m_hasEnded = m_hasEnded || m_now.time >= m_setup.model.horizon;
    return m_shocks > shocksBefore;
}

void AgentController::takeReading(Agent count) {
    if (m_now.own > logOfZeroGain)
        m_now.own = m_controller.afterReading(m_now.own, m_controller.read(m_setup.shareOf(count)));
    enactIfDue();
}

void AgentController::enactIfDue() {
    if (!m_controller.updatesAt(m_now.time, m_now.own, m_enacted))
        return;

    if (std::exchange(m_enacted, m_now.own) != m_now.own)
        m_now.gain = portableExp(std::min(m_now.own, logGainCeiling));
    m_now.peak = std::max(m_now.peak, m_now.gain);
}

void AgentController::findEventFreeRegion() {
    constexpr long mostUpdates = 2'000'000; // A fine trigger on a fast controller would need days.
    m_hasEnded = m_hasEnded || logGain() >= logGainCeiling || m_controller.updates() > mostUpdates;
    const Range slopes = m_now.own <= logOfZeroGain ? Range{0, 0} : m_controller.allowedRates(m_now.own);
    m_now.slope = slopes.clamp(m_rate);

    // The drift multiplies the gain by many small factors, whose rounding would add up. So the region ends where
    // ln g has moved by 1, and the gain is then computed afresh. On a bound it ends at the first move.
    const double reach = slopes.low == 0 || slopes.high == 0 ? 0 : 1;
    m_eventFree = {.until = m_hasEnded ? 0 : nextEventTime(),
                   .own = ownStops().within({m_now.own - reach, m_now.own + reach}),
                   .slopes = slopes};
}

AgentController::Progress AgentController::waitThroughEvents(double duration, const Range& window) {
    const Range eventFreeBefore = m_eventFree.own;

    while (!m_hasEnded) {
        const Range stops = m_now.follows > 0 ? ownStops().within(window) : ownStops();
        const double stop = m_now.slope > 0 ? stops.high : stops.low;
        const double untilStop = m_now.slope == 0 ? never : std::max((stop - m_now.own) / m_now.slope, 0.0);
        const double eventTime = nextEventTime();
        const double untilEvent = std::max(eventTime - m_now.time, 0.0);

        const double stretch = std::min({duration, untilStop, untilEvent});
        driftFar(stretch);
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
        findEventFreeRegion();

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
    const std::optional<Outcome> stop = judgeStop(logGain(), m_now.time, horizon);
    const bool ranAway = stop == Outcome::Runaway;
    const double x = m_setup.shareOf(m_count).x;

    // A run that stops early is taken to stay where it is.
    const double lateIntegral = m_now.countTime / m_setup.agents + x * (horizon - m_now.time);
    const double mean = lateIntegral / (horizon - lateFraction * horizon);

    // The mean of a share that has not moved is that share, without the rounding of the integral.
    const double xLate = !m_isLate || std::abs(mean - x) < derivedRounding ? x : mean;

    Measures measures{.xEnd = x,
                      .gEnd = ranAway ? gainCeiling : m_now.gain,
                      .effort = m_now.effort,
                      .peakGain = ranAway ? gainCeiling : m_now.peak,
                      .settlingTime = m_now.lastOutside,
                      .endsInBand = !stop && m_setup.band.contains(m_count),
                      .outcome = stop.value_or(judgeLateMean(m_setup.model.aim(), xLate))};
    m_controller.complete(measures);
    return {measures, xLate, m_now.time};
}

} // namespace gainplane
