#include "core/engines/LaneRun.h"

#include "core/ode/StepControl.h"

#include <utility>

namespace gainplane {

namespace {

/// Half of the steps that a single run may take. So only a single run fails for having spent them.
constexpr int mostLaneEvents = 100'000;

/// A run that crosses more borders may chatter, which magnifies the error of each step.
constexpr int mostLaneCrossings = 60;

/// The vector code keeps a share from falling below e^−330. That gives wrong rates if the protocol divides
/// something tiny by the share, or if φ is a formula that still varies there. This is true if neither is the case.
bool isRightAtAnyDepth(const VectorField& field) {
    const bool isProtocolRight = field.revision.restsAtTies() || field.revision.onlyCopies();
    if (!isProtocolRight || field.rate.formula() == nullptr)
        return isProtocolRight;

    const Features& features = field.rate.features();
    const auto isLevelBeyond = [&](double logOdds) {
        const double farthest = std::copysign(noReturnLogOdds, logOdds);
        const double rise = field.rate(Share::fromLogOdds(farthest)) - field.rate(Share::fromLogOdds(logOdds));
        return std::abs(rise) < 1e-20 && features.pieceAt(logOdds) == features.pieceAt(farthest) &&
               features.gapAround(logOdds).contains(farthest);
    };
    return isLevelBeyond(-deepestLaneLogOdds) && isLevelBeyond(deepestLaneLogOdds);
}

/// Whether x is so near an unstable equilibrium that the error estimate cannot see its slow departure.
bool isPoised(const VectorField& field, const Point& point) {
    constexpr double blindDistance = 1e-3; // in u
    const Share share = point.share();
    const double gain = point.gain();
    return std::abs(field.logOddsRate(share, gain)) < blindDistance * field.slopes(share, gain).u;
}

/// A lane's last step, in the form that events and the meter know.
class LaneOutput final : public DenseOutput {
public:
    LaneOutput(const Lanes& lanes, std::size_t lane)
        : m_lanes(lanes), m_lane(lane), m_duration(lanes.lastStep[lane]), m_u(lanes.u.curve(lane, m_duration)),
          m_v(lanes.v.curve(lane, m_duration)), m_effort(lanes.effort.curve(lane, m_duration)) {}

    State interpolate(double fraction) override {
        return m_lanes.stateOf(m_lane, m_u(fraction), m_v(fraction), m_effort(fraction), m_lanes.enacted[m_lane]);
    }

    std::optional<Quartic> polynomialOf(std::size_t which) const override {
        if (which == U)
            return m_u;
        return which == (m_lanes.isStaircase[m_lane] > 0 ? Pending : V) ? std::optional(m_v) : std::nullopt;
    }

    Step step() {
        const auto part = [this](LaneValues Lanes::Motion::*which, double ofStaircase) {
            return m_lanes.stateOf(m_lane, (m_lanes.u.*which)[m_lane], (m_lanes.v.*which)[m_lane],
                                   (m_lanes.effort.*which)[m_lane], ofStaircase);
        };

        return {.time = m_lanes.lastTime[m_lane],
                .duration = m_duration,
                .from = part(&Lanes::Motion::from, m_lanes.enacted[m_lane]),
                .to = part(&Lanes::Motion::to, m_lanes.enacted[m_lane]),
                .ratesFrom = part(&Lanes::Motion::rateFrom, 0),
                .ratesTo = part(&Lanes::Motion::rateTo, 0),
                .output = this};
    }

    State ratesAt(double fraction) const {
        const double perTime = 1 / m_duration;
        return m_lanes.stateOf(m_lane, perTime * m_u.derivative()(fraction), perTime * m_v.derivative()(fraction),
                               perTime * m_effort.derivative()(fraction));
    }

private:
    const Lanes& m_lanes;
    std::size_t m_lane;
    double m_duration;
    Quartic m_u;
    Quartic m_v;
    Quartic m_effort;
};

} // namespace

LaneRun::LaneRun(Lanes& lanes, std::size_t lane, const Cells& cells, LoopKind loop)
    : m_lanes(lanes), m_lane(lane), m_aim(cells.model.aim()), m_horizon(cells.model.horizon), m_kind(loop),
      m_meter(m_aim, effectiveStart(cells.model, cells.start)),
      m_solution(cells.model, m_meter.origin(), hardCellTolerance,
                 Budget::ofTrial(hardCellTolerance).chatterCutoff(cells.model)) {}

bool LaneRun::begin() {
    const State& state = m_solution.state();
    const bool isStep = m_field.revision.protocol->response == Response::Step;
    const ControlLimits& limits = m_field.limits;
    if (std::abs(m_meter.origin().u) >= edgeLogOdds || m_solution.status() != RunStatus::Running ||
        m_loop.mode().holdsShare || isPoised(m_field, m_meter.origin()) ||
        std::abs(state[V]) > highestLaneLogGain ||
        FilippovSwitch::isNeededFor(m_field, screenTolerance) != isStep || !m_field.rate.features().isComplete ||
        (limits.period > 0 && m_horizon > mostLaneEvents * limits.period))
        return false;

    const auto parameters = std::bit_cast<std::array<double, rateParameterCount>>(m_field.rate.parameters());
    for (std::size_t i = 0; i < rateParameterCount; ++i)
        m_lanes.rateParameters[i][m_lane] = parameters[i];
    if (const Formula* typed = m_field.rate.formula())
        m_lanes.formula.load(m_lane, *typed);

    m_lanes.eta[m_lane] = m_field.revision.eta;
    m_lanes.mutation[m_lane] = m_field.revision.mutation;
    m_lanes.committed1[m_lane] = m_field.revision.committed1;
    m_lanes.committed2[m_lane] = m_field.revision.committed2;
    m_lanes.deepest[m_lane] = isRightAtAnyDepth(m_field) ? noReturnLogOdds : deepestLaneLogOdds;
    m_lanes.band.set(m_lane, m_meter.band());
    m_lanes.isStaircase[m_lane] = limits.updates() ? 1 : 0;
    m_lanes.nextStep[m_lane] = m_solution.nextStepSize();
    m_lanes.readsPresent[m_lane] = 1;
    for (LaneValues& offsets : m_lanes.readOffsets)
        offsets[m_lane] = 0;

    Lanes::Needs& needs = m_lanes.needs;
    needs.mutation |= m_field.revision.mutation > 0;
    needs.committed |= m_field.revision.hasCommitted();
    needs.borders |= m_hasBorders;
    needs.events |= m_hasBorders || isStep || limits != ControlLimits();
    needs.delays |= limits.delay > 0 && limits.period == 0;
    needs.staircases |= limits.updates();
    needs.smoothGains |= !limits.updates();
    needs.adaptation |= limits.period == 0;

    m_lanes.setState(m_lane, state);
    m_lanes.setRates(m_lane, m_solution.rates());
    m_lanes.active |= laneBit(m_lane);
    enterRegion();
    return enterMode() && applyDueEvents();
}

void LaneRun::lookBack() {
    // Repeating a step would cost more than it gains, if that is only a few delays long.
    constexpr double delaysWorthGuessing = 3;
    Sensor& sensor = m_loop.sensor();
    const double time = m_lanes.time[m_lane];
    const double delay = m_field.limits.delay;
    double& proposed = m_lanes.nextStep[m_lane];

    const bool isRepeated = std::exchange(m_isRepeating, false);
    if (!isRepeated) {
        proposed = sensor.limitStep(time, proposed);
        if (proposed < delaysWorthGuessing * delay)
            proposed = std::min(proposed, delay);
    }

    const double step = std::min(proposed, m_lanes.stopTime[m_lane] - time);
    if (!isRepeated) {
        m_lanes.readsPresent[m_lane] = sensor.looksInto(step) ? 1 : 0;
        m_rounds = 0;
    }
    for (std::size_t stage = m_field.limits.updates() ? 0 : 1; stage + 1 < stageTimes.size(); ++stage)
        m_lanes.readOffsets[stage][m_lane] = sensor.read(time + stageTimes[stage] * step, 0);
    m_lanes.readOffsets.back()[m_lane] = m_lanes.readOffsets[stageTimes.size() - 2][m_lane]; // both are at the end
}

/// The iteration is that of `ode::Integrator`. The kernel has measured the slope of ψ, which spares evaluating it.
bool LaneRun::confirmStep() {
    if (m_lanes.readsPresent[m_lane] == 0)
        return true;

    const double step = m_lanes.lastStep[m_lane];
    double correction = 0;
    for (const auto& [before, after] : m_loop.sensor().guess(lastStep()))
        correction = std::max(std::abs(after - before), correction);

    m_isRepeating = ++m_rounds < ode::mostRoundsOfGuessing;
    if (step * m_lanes.steepness[m_lane] * correction / 2 <= screenTolerance) {
        if (!std::exchange(m_isRepeating, false)) // a longer step would need more rounds than it may have
            m_lanes.nextStep[m_lane] = std::min(m_lanes.nextStep[m_lane], step);
        return true;
    }

    m_lanes.takeBack(m_lane);
    m_lanes.nextStep[m_lane] = m_isRepeating ? step : step / 2;
    return false;
}

void LaneRun::rememberStep() {
    m_loop.sensor().remember(lastStep());
}

ode::History::Entry LaneRun::lastStep() const {
    const double step = m_lanes.lastStep[m_lane];
    return {m_lanes.lastTime[m_lane], step, m_lanes.u.curve(m_lane, step)};
}

[[gnu::flatten]] bool LaneRun::examineStep() {
    LaneOutput output(m_lanes, m_lane);
    Step step = output.step();
    const auto [event, fraction] = m_loop.firstEventIn(step);
    if (fraction < 1) {
        step.cutAt(fraction);
        step.ratesTo = output.ratesAt(fraction);
        m_lanes.time[m_lane] = step.timeAt(1);
        m_lanes.nextStep[m_lane] = scalar::stepAfterEvent(m_lanes.nextStep[m_lane], step.duration);
    }

    m_meter.observe(step);
    m_loop.remember(step);
    if (event != nullptr)
        return apply(*event, step.to);

    if (m_hasBorders)
        lookAround();
    return true;
}

bool LaneRun::prepareReading() {
    // The lane holds one piece of a typed φ, which need not be the one in which a reading falls.
    const double time = m_lanes.time[m_lane];
    if (hasArrived() || !m_loop.isReadingDueAt(time) || m_hasFeatures)
        return false;

    m_lanes.reading[m_lane] = m_loop.sensor().read(time, m_lanes.u.value[m_lane]);
    return true;
}

[[gnu::flatten]] bool LaneRun::takeReading(double rate) {
    State state = m_lanes.state(m_lane);
    const RunStatus status = m_loop.takeReading(m_lanes.time[m_lane], state, rate);
    return goOnAfterEvent(status, state);
}

[[gnu::flatten]] bool LaneRun::applyDueEvents() {
    const double time = m_lanes.time[m_lane];
    const bool isShocked = m_loop.isShockDueAt(time);

    auto next = m_loop.nextScheduledEvent();
    for (; next.at <= time; next = m_loop.nextScheduledEvent())
        if (!apply(*next.event, m_lanes.state(m_lane)))
            return false;

    m_lanes.stopTime[m_lane] = std::min(next.at, m_horizon);
    return !isShocked || !isPoised(m_field, pointOf(m_lanes.state(m_lane)));
}

bool LaneRun::apply(Event& event, State state) {
    const RunStatus status = m_loop.apply(event, m_lanes.time[m_lane], state);
    return goOnAfterEvent(status, state);
}

bool LaneRun::goOnAfterEvent(RunStatus status, const State& state) {
    const double time = m_lanes.time[m_lane];
    if (status != RunStatus::Running || ++m_events > mostLaneEvents)
        return false;

    // The steps that an event costs are no sign of stiffness.
    constexpr double attemptsPerEvent = 3;
    m_lanes.attempts[m_lane] -= attemptsPerEvent;
    m_lanes.setState(m_lane, state);
    m_meter.observeGain(state[V], time);

    if (!m_field.limits.updates()) {
        State rates;
        m_loop.rates(time, state, rates);
        m_lanes.setRates(m_lane, rates);
    }
    if (m_hasBorders)
        enterRegion();
    return m_loop.crossings() <= mostLaneCrossings && enterMode();
}

bool LaneRun::enterMode() {
    const Mode& mode = m_loop.mode();
    m_lanes.advantageAtZero[m_lane] = m_field.advantage.atZero;
    m_lanes.advantageAtOne[m_lane] = m_field.advantage.atOne;
    m_lanes.holdsShare[m_lane] = mode.holdsShare ? 1 : 0;
    m_lanes.adapts[m_lane] = m_loop.adaptsGain() ? 1 : 0;
    m_lanes.bound[m_lane] = mode.bound;
    m_lanes.gainWatch.set(m_lane, m_loop.adaptsGain() ? m_loop.controller().freeRange(m_lanes.enacted[m_lane])
                                                      : Range{-never, never});

    // A slide under a gradual choice is that of a boundary layer, which the kernel cannot watch.
    if (m_field.revision.protocol->response != Response::Step)
        return mode.choice == Choice::Gradual;

    m_lanes.choice[m_lane] = mode.signOfAdvantage();
    m_lanes.slides[m_lane] = mode.choice == Choice::Sliding ? 1 : 0;
    return true;
}

void LaneRun::enterRegion() {
    const Mode& mode = m_loop.mode();
    const Linear& lever = m_field.lever.side(mode.aboveSwitch);
    m_lanes.leverAtZero[m_lane] = lever.atZero;
    m_lanes.leverAtOne[m_lane] = lever.atOne;
    m_lanes.formula.hold(m_lane, m_field.rate.features().pieces[m_loop.sensor().piece()].decisions);
    m_lanes.sensitivity[m_lane] = mode.sensitivityToJumps(m_field);
    lookAround();
}

void LaneRun::lookAround() {
    const Mode& mode = m_loop.mode();
    const double logOdds = m_lanes.u.value[m_lane];
    m_lanes.reach.set(m_lane, mode.reachFrom(m_field, logOdds));
    m_lanes.watch.set(m_lane, mode.region(m_field).within(m_field.rate.features().gapAround(logOdds)));
}

Measures LaneRun::finish(long stepsToCycle) {
    m_solution.resume(m_horizon, m_lanes.state(m_lane), m_lanes.nextStep[m_lane]);
    Measures measures = m_meter.finish(m_solution.point(), m_solution.state()[Effort], true);
    m_loop.controller().complete(measures);
    judgeArrival(measures, m_solution, m_aim, m_kind, stepsToCycle);
    return measures;
}

} // namespace gainplane
