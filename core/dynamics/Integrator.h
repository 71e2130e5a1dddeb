#pragma once

#include "core/dynamics/System.h"

namespace gainplane {

/// Walks along one solution a step at a time, so that the caller can measure, budget and cancel.
///
/// A step never has to show in t, which is how the return from an edge under a gain of 1e50 is followed. Where
/// stability rather than accuracy limits the explicit method, it changes to the implicit one.
class Integrator {
public:
    struct Options {
        double tolerance = 1e-10;
        bool needsEffort = true;
    };

    /// For a run of which only the way matters, and no measure.
    static constexpr Options forPathOnly() { return {.tolerance = 1e-8, .needsEffort = false}; }

    /// The system must outlive the integrator.
    Integrator(System& system, const Point& start, const Options& options);

    /// Takes one step toward `endTime`. False if there was none to take; `status` says why.
    /// A run that has arrived goes on if it is given a later time.
    bool advance(double endTime);

    /// For a run that is continued only to see where it goes. The effort costs steps as long as the gain changes.
    void relax() { m_options = forPathOnly(); }

    RunStatus status() const { return m_status; }
    const Step& step() const { return m_step; }
    const State& state() const { return m_state; }
    const State& rates() const { return m_rates; }
    double time() const { return m_time; }

private:
    double applyScheduledEvents();
    void chooseMethod();
    bool stepToward(double stopTime);
    TrialStep tryStep(Stepper& stepper, double size);
    double errorOf(const TrialStep& attempt, double size) const;
    Event* cutAtFirstEvent();
    void apply(Event& event);

    System& m_system;
    Options m_options;
    std::unique_ptr<Stepper> m_explicit = makeExplicitStepper();
    std::unique_ptr<Stepper> m_implicit;
    Stepper* m_stepper = m_explicit.get();
    RunStatus m_status = RunStatus::Running;
    State m_state;
    State m_rates{};
    Step m_step;
    double m_time = 0;
    double m_nextSize = 0;
    int m_stepsUntilReview;
};

} // namespace gainplane
