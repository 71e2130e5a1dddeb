#pragma once

#include "core/dynamics/Solution.h"
#include "core/engines/Engine.h"
#include "core/engines/Lanes.h"
#include "core/measures/Meter.h"

namespace gainplane {

/// One run in one of the lanes. The kernel takes its steps, but its events are those of a `ClosedLoop`, as in a
/// single run. This class hands that loop the few steps that the kernel flags, and copies its mode into the lane.
///
/// A function that returns false has found the run too hard for the lanes.
class LaneRun {
public:
    /// Of the cell that is selected. The lanes must outlive it.
    LaneRun(Lanes& lanes, std::size_t lane, const Cells& cells, LoopKind loop);

    /// Fills the lane, and makes it active.
    bool begin();

    /// For a run that reads all the time, with a delay: sizes the next step, and looks up what its stages read.
    void lookBack();

    /// For such a run, after a step that the kernel has accepted. If the step was longer than the delay, it rests
    /// on a guess of itself. Unless that was good enough it is taken back, to be repeated, and this is false.
    bool confirmStep();

    /// For any run with a delay, after a step that is not eventful.
    void rememberStep();

    /// Measures the last step, and ends it at its first event, if it has one.
    bool examineStep();

    /// Whether a reading is due whose ψ the kernel can evaluate. If so, it puts into the lane what is read.
    bool prepareReading();
    bool takeReading(double rate);

    /// Applies the events that are scheduled for now.
    bool applyDueEvents();

    bool hasArrived() const { return m_lanes.time[m_lane] >= m_horizon; }

    /// The measures of a run that has arrived.
    Measures finish(long stepsToCycle);

private:
    bool apply(Event& event, State state);
    bool goOnAfterEvent(RunStatus status, const State& state);
    bool enterMode();
    void enterRegion();
    void lookAround();
    ode::History::Entry lastStep() const;

    Lanes& m_lanes;
    std::size_t m_lane;
    Aim m_aim;
    double m_horizon;
    LoopKind m_kind;
    Meter m_meter;
    Solution m_solution;
    ClosedLoop& m_loop = m_solution.loop();
    const VectorField& m_field = m_loop.field();
    bool m_hasFeatures = !m_field.rate.features().isEmpty();
    bool m_hasBorders = m_field.lever.switches || m_hasFeatures;
    int m_events = 0;
    int m_rounds = 0; ///< Of guessing the present step.
    bool m_isRepeating = false;
};

} // namespace gainplane
