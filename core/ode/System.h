#pragma once

#include "core/ode/Step.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <optional>

namespace gainplane::ode {

inline constexpr double never = std::numeric_limits<double>::infinity();

/// Why a run has stopped, if it has.
enum class RunStatus {
    Running,
    Arrived,
    Diverged,   ///< An event found that the state grows past what a double holds.
    LeftDomain, ///< An event found that the solution ends here.
    Undefined,  ///< The rates are not numbers just ahead.
    Stalled,    ///< No step is short enough to be accepted.
};

template <class State>
bool isFinite(const State& values) {
    return std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
}

/// A moment at which the state or the equations change at once. It is either scheduled or located.
template <class State>
class Event {
public:
    virtual ~Event() = default;

    /// Its next time, if that is known beforehand. A step ends exactly there. `apply` must move it on.
    virtual double scheduledTime() const { return never; }

    /// The fraction of a step at which it first happens. The step is cut there.
    virtual std::optional<double> locate(const Step<State>& /*step*/) { return std::nullopt; }

    /// Changes the state, or the system that it belongs to, and says whether the run goes on.
    virtual RunStatus apply(double time, State& state) = 0;
};

/// An event with its time, or with the fraction of a step at which it happens. Null if there is none.
template <class State>
struct Occurrence {
    Event<State>* event = nullptr;
    double at = never;
};

/// All that the integrator knows of a run: equations, events, and what the run remembers of its past. `State` is a
/// std::array of doubles, of any size.
template <class State>
class System {
public:
    using Jacobian = std::array<State, std::tuple_size_v<State>>;

    virtual ~System() = default;

    virtual void rates(double time, const State& state, State& result) const = 0;
    virtual Jacobian jacobian(double time, const State& state) const = 0;

    /// How many of the first coordinates the rates depend on. The others are integrals that are carried along.
    virtual std::size_t dimension() const { return std::tuple_size_v<State>; }

    /// How many of the first coordinates must be integrated at all. An implicit step costs the cube of that.
    virtual std::size_t coordinatesInUse() const { return std::tuple_size_v<State>; }

    /// The error of a trial step as one number, which must stay within the tolerance. It is infinite for a step
    /// that may have passed over something that the estimate cannot show.
    virtual double errorNorm(const State& from, const State& /*rates*/, const TrialStep<State>& trial,
                             double /*size*/) const {
        double largest = trial.iterationError;
        for (std::size_t i = 0; i < from.size(); ++i)
            largest = std::max(largest, std::abs(trial.error[i]) / (1 + std::abs(from[i])));
        return largest;
    }

    /// Whether a state or its rates show that the equations have no value somewhere.
    virtual bool isUndefined(const State& values) const { return !isFinite(values); }

    /// The size for the next step: the one proposed, or less.
    virtual double limitStep(double /*time*/, const State& /*state*/, const State& /*rates*/,
                             double proposed) const {
        return proposed;
    }

    // A system with events answers these two from an `EventSet`.

    /// To be asked anew after each event, since one can schedule another.
    virtual Occurrence<State> nextScheduledEvent() { return {}; }
    virtual Occurrence<State> firstEventIn(const Step<State>& /*step*/) { return {}; }

    RunStatus apply(Event<State>& event, double time, State& state) {
        const RunStatus status = event.apply(time, state);
        settleAfter(event, time, state);
        return status;
    }

    // The rest is for delay equations.

    /// False if the rates depend on the time or the past.
    virtual bool isAutonomous() const { return true; }

    /// Gets every step once it is final. A system that looks back keeps them in a `History`.
    virtual void remember(const Step<State>& /*step*/) {}

    /// Told of each step before it is tried. True if the rates will look back to times within that step.
    virtual bool looksInto(double /*size*/) { return false; }

    /// Such a step rests on a guess of itself. This takes the step as the next guess, and returns how far that
    /// may move its end.
    virtual double learnFrom(const Step<State>& /*trial*/) { return 0; }

protected:
    /// Called after each event, which may have changed what the others depend on.
    virtual void settleAfter(const Event<State>& /*event*/, double /*time*/, State& /*state*/) {}
};

} // namespace gainplane::ode
