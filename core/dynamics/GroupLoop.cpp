#include "core/dynamics/GroupLoop.h"

#include "core/dynamics/Departures.h"
#include "core/dynamics/ErrorScale.h"

namespace gainplane {

// A chatter is followed to its end, since its mean is known only in the plane.
GroupLoop::GroupLoop(const Model& model, const Point& start, double tolerance, ReadingErrors errors)
    : m_loop(model, start, tolerance, {.swing = 0}, std::move(errors)) {
    m_relay.loop = this;
    m_wholeOutput.loop = m_groupOutput.loop = this;
}

GroupValues GroupLoop::groupsOf(const GroupState& state) const {
    GroupValues values;
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = i < m_groups ? state[i] : 0;
    return values;
}

GroupState GroupLoop::joinedState(const GroupValues& groups, const State& whole) const {
    GroupState state{};
    std::ranges::copy(groups, state.begin());
    for (const Coordinate which : {U, V, Effort, Pending})
        state[placeOf(which)] = whole[which];
    return state;
}

GroupState GroupLoop::initialState(const Point& start) const {
    return joinedState(groupsAtStart(m_loop.field(), start.share()), {0, start.v, 0, 0});
}

State GroupLoop::lastCoordinatesOf(const GroupState& values) const {
    return {values[placeOf(U)], values[placeOf(V)], values[placeOf(Effort)], values[placeOf(Pending)]};
}

State GroupLoop::stateOfWhole(const GroupState& state) const {
    State whole = lastCoordinatesOf(state);
    whole[U] = shareOfWhole(m_loop.field(), groupsOf(state)).logOdds;
    return whole;
}

void GroupLoop::rates(double time, const GroupState& state, GroupState& result) const {
    const double gain = gainOf(state);
    GroupMotion motion = motionOfGroups(m_loop.field(), groupsOf(state), gain, lever());
    if (m_loop.mode().holdsShare)
        motion = {motion.share};

    State whole = m_loop.controlRates(time, motion.share, gain);
    whole[U] = motion.logOddsRate;
    result = joinedState(motion.rates, whole);
}

GroupLoop::Jacobian GroupLoop::jacobian(double time, const GroupState& state) const {
    const auto ofWhole = m_loop.jacobian(time, stateOfWhole(state));
    Jacobian result{};
    result[placeOf(Effort)][placeOf(V)] = ofWhole[Effort][V];
    if (m_loop.mode().holdsShare)
        return result;

    const GroupSlopes slopes = slopesOfGroups(m_loop.field(), groupsOf(state), gainOf(state), lever());
    for (std::size_t i = 0; i < m_groups; ++i) {
        for (std::size_t j = 0; j < m_groups; ++j)
            result[i][j] = slopes.byLogOdds[i] * slopes.weights[j];
        result[i][i] += slopes.byOwn[i];
        result[i][placeOf(V)] = slopes.byLogGain[i];
        for (const Coordinate which : {V, Pending})
            result[placeOf(which)][i] = ofWhole[which][U] * slopes.weights[i];
    }
    return result;
}

bool GroupLoop::isUndefined(const GroupState& values) const {
    return ode::isFinite(groupsOf(values)) && !std::isfinite(values[placeOf(V)] + values[placeOf(Pending)]);
}

double GroupLoop::limitStep(double time, const GroupState& state, const GroupState& rates, double proposed) const {
    // The growth of a shift of all the groups together, which is the only one that can grow.
    const auto growthRate = [&] {
        const GroupSlopes slopes = slopesOfGroups(m_loop.field(), groupsOf(state), gainOf(state), lever());
        double growth = 0;
        double ofOwn = 0;
        double weights = 1e-300;
        for (std::size_t i = 0; i < m_groups; ++i) {
            growth += slopes.weights[i] * slopes.byLogOdds[i];
            ofOwn += slopes.weights[i] * slopes.byOwn[i];
            weights += slopes.weights[i];
        }
        growth += ofOwn / weights;
        return growth > sumRounding * std::abs(ofOwn / weights) ? growth : 0;
    };
    return limitDeparture(1, rates[placeOf(U)], m_loop.sensor().limitStep(time, proposed), growthRate);
}

double GroupLoop::errorNorm(const GroupState& from, const GroupState& rates,
                            const ode::TrialStep<GroupState>& trial, double size) const {
    double inGroups = 0;
    for (std::size_t i = 0; i < m_groups; ++i) {
        if (scalar::leapsOverInterior(from[i], trial.to[i]))
            return never;
        inGroups = std::max(inGroups, scalar::errorInLogarithm(trial.error[i], from[i]) /
                                          slackOfReturn(from[i], rates[i], trial.ratesAtEnd[i]));
    }

    TrialStep ofWhole{stateOfWhole(trial.to), lastCoordinatesOf(trial.ratesAtEnd), lastCoordinatesOf(trial.error),
                      trial.iterationError};
    ofWhole.error[U] = 0;
    return std::max(inGroups * m_loop.mode().sensitivityToJumps(m_loop.field()),
                    m_loop.errorNorm(stateOfWhole(from), lastCoordinatesOf(rates), ofWhole, size));
}

Step GroupLoop::stepOfWhole(const ode::Step<GroupState>& step) {
    m_wholeOutput.source = step.output;
    return {step.time,
            step.duration,
            stateOfWhole(step.from),
            stateOfWhole(step.to),
            lastCoordinatesOf(step.ratesFrom),
            lastCoordinatesOf(step.ratesTo),
            &m_wholeOutput,
            step.isImplicit,
            step.reach};
}

Step GroupLoop::stepOfGroup(const ode::Step<GroupState>& step, std::size_t group) {
    m_groupOutput.source = step.output;
    m_groupOutput.group = group;
    return {step.time,        step.duration,           {step.from[group]},
            {step.to[group]}, {step.ratesFrom[group]}, {step.ratesTo[group]},
            &m_groupOutput,   step.isImplicit,         step.reach};
}

State GroupLoop::Projection::interpolate(double fraction) {
    const GroupState state = source->interpolate(fraction);
    return group ? State{state[*group]} : loop->stateOfWhole(state);
}

ode::Occurrence<GroupState> GroupLoop::relayed(const ode::Occurrence<State>& occurrence) {
    m_relay.event = occurrence.event;
    return {occurrence.event != nullptr ? &m_relay : nullptr, occurrence.at};
}

RunStatus GroupLoop::Relay::apply(double time, GroupState& state) {
    State whole = loop->stateOfWhole(state);
    const RunStatus status = loop->m_loop.apply(*event, time, whole);
    state = loop->joinedState(loop->groupsOf(state), whole);
    return status;
}

} // namespace gainplane
