#pragma once

#include "core/dynamics/ClosedLoop.h"
#include "core/dynamics/GroupField.h"

namespace gainplane {

/// The log-odds of the groups, and right after them V, the effort and what is pending, as in a `State`. One more
/// coordinate only carries u′ among the rates. u itself always follows from the groups.
using GroupState = std::array<double, mostGroups + std::tuple_size_v<State>>;

/// The closed loop with a population in groups. The controller reads only the whole share, so all its rules and
/// events are those of a `ClosedLoop`, which is shown each step as the whole population makes it.
class GroupLoop final : public ode::System<GroupState> {
public:
    /// For a model with groups.
    GroupLoop(const Model& model, const Point& start, double tolerance, ReadingErrors errors);

    void rates(double time, const GroupState& state, GroupState& result) const override;
    Jacobian jacobian(double time, const GroupState& state) const override;
    std::size_t dimension() const override { return m_groups + 1; }
    std::size_t coordinatesInUse() const override { return placeOf(U); }
    bool isUndefined(const GroupState& values) const override;
    double limitStep(double time, const GroupState& state, const GroupState& rates, double proposed) const override;
    double errorNorm(const GroupState& from, const GroupState& rates, const ode::TrialStep<GroupState>& trial,
                     double size) const override;

    ode::Occurrence<GroupState> nextScheduledEvent() override { return relayed(m_loop.nextScheduledEvent()); }
    ode::Occurrence<GroupState> firstEventIn(const ode::Step<GroupState>& step) override {
        return relayed(m_loop.firstEventIn(stepOfWhole(step)));
    }

    bool isAutonomous() const override { return m_loop.isAutonomous(); }
    bool looksInto(double size) override { return m_loop.looksInto(size); }
    double learnFrom(const ode::Step<GroupState>& attempt) override {
        return m_loop.learnFrom(stepOfWhole(attempt));
    }
    void remember(const ode::Step<GroupState>& step) override {
        if (m_loop.field().limits.delay > 0)
            m_loop.remember(stepOfWhole(step));
    }

    GroupState initialState(const Point& start) const;
    State stateOfWhole(const GroupState& state) const;

    /// Of rates, these are the whole population's. Of a state they are too, but for U.
    State lastCoordinatesOf(const GroupState& values) const;

    /// Valid until the next step is tried.
    Step stepOfWhole(const ode::Step<GroupState>& step);

    /// The same with one group's log-odds as U, and with nothing else.
    Step stepOfGroup(const ode::Step<GroupState>& step, std::size_t group);

    const ClosedLoop& whole() const { return m_loop; }
    ClosedLoop& whole() { return m_loop; }

private:
    /// The dense output of the whole population, or of one group.
    struct Projection final : DenseOutput {
        const GroupLoop* loop = nullptr;
        ode::DenseOutput<GroupState>* source = nullptr;
        std::optional<std::size_t> group;

        State interpolate(double fraction) override;
    };

    /// Applies the closed loop's next event to the gain. Where that would put x on a border, x is there already.
    struct Relay final : ode::Event<GroupState> {
        GroupLoop* loop = nullptr;
        gainplane::Event* event = nullptr;

        RunStatus apply(double time, GroupState& state) override;
    };

    std::size_t placeOf(Coordinate which) const { return m_groups + (which == U ? Pending : which - 1); }
    GroupValues groupsOf(const GroupState& state) const;
    double gainOf(const GroupState& state) const { return Point{0, state[placeOf(V)]}.gain(); }
    GroupState joinedState(const GroupValues& groups, const State& whole) const;

    ode::Occurrence<GroupState> relayed(const ode::Occurrence<State>& occurrence);
    const Linear& lever() const { return m_loop.field().lever.side(m_loop.mode().aboveSwitch); }

    ClosedLoop m_loop;
    std::size_t m_groups = m_loop.field().groups.size();
    Relay m_relay;
    Projection m_wholeOutput;
    Projection m_groupOutput;
};

} // namespace gainplane
