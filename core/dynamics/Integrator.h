#pragma once

#include "core/dynamics/Chatter.h"
#include "core/dynamics/Flow.h"

namespace gainplane {

inline constexpr double logGainCeiling = 690.7755278982137; ///< ln 1e300

/// One accepted step. Its duration can be far smaller than `time` resolves.
struct Step {
    double time = 0;
    double duration = 0;
    State from{};
    State to{};
    State ratesFrom{};
    State ratesTo{};
    Stepper* stepper = nullptr;
    double reach = 1; ///< The part of the stepper's attempt that was kept, if an event cut it short.

    /// Dense output. Valid until the next step is taken.
    State at(double fraction) const { return stepper->interpolate(fraction * reach); }
    double timeAt(double fraction) const { return time + fraction * duration; }
};

/// Walks along one solution a step at a time, so that the caller can measure, budget and cancel.
///
/// The system is autonomous, so a step never has to show in t. That is how the return from an edge under a gain of
/// 1e50 is followed. Where stability rather than accuracy limits the explicit method, it changes to the implicit
/// one.
class Integrator {
public:
    enum class Status { Running, Arrived, GainCeiling, Sliding, RateUndefined, Stalled };

    struct Options {
        double tolerance = 1e-10;
        Direction direction = Direction::Forward;
        bool needsEffort = true;
        Chatter::Limits chatter;
    };

    Integrator(const Field& field, const Point& start, const Options& options);

    /// Takes one step toward `endTime`. False if there was none to take; `status` says why.
    bool advance(double endTime);

    Status status() const { return m_status; }
    const Step& step() const { return m_step; }
    const State& state() const { return m_state; }
    const State& rates() const { return m_rates; }
    double time() const { return m_time; }

    /// Set once the run rests at the mean of a chatter.
    const std::optional<Chatter::Mean>& chatterMean() const { return m_chatterMean; }

private:
    double errorOf(const Attempt& attempt, double size) const;
    void chooseMethod();
    bool leapsOverFeature(const Attempt& attempt, double size) const;
    void accept(const Attempt& attempt, double size, double endTime);
    void cutAtEvents(double endTime);
    std::optional<std::pair<double, bool>> findExit() const;
    void cutStepAt(double fraction);

    Flow m_flow;
    Options m_options;
    std::unique_ptr<Stepper> m_explicit = makeExplicitStepper();
    std::unique_ptr<Stepper> m_implicit;
    Stepper* m_stepper = m_explicit.get();
    Chatter m_chatter;
    std::optional<Chatter::Mean> m_chatterMean;
    Status m_status = Status::Running;
    State m_state;
    State m_rates{};
    Step m_step;
    double m_time = 0;
    double m_nextSize = 0;
    int m_stepsUntilReview = 0;
};

} // namespace gainplane
