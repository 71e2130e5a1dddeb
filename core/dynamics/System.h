#pragma once

#include "core/dynamics/Step.h"

#include <limits>
#include <memory>
#include <optional>
#include <vector>

namespace gainplane {

/// Why a run has stopped, if it has.
enum class RunStatus { Running, Arrived, GainCeiling, HasNoPast, RateUndefined, Stalled };

/// A moment at which the state or the equations change at once. It is either scheduled or located.
class Event {
public:
    virtual ~Event() = default;

    /// Its next time, if that is known beforehand. A step ends exactly there. `apply` must move it on.
    virtual double scheduledTime() const { return std::numeric_limits<double>::infinity(); }

    /// The fraction of a step at which it first happens. The step is cut there.
    virtual std::optional<double> locate(const Step& /*step*/) { return std::nullopt; }

    /// Changes the state, or the system that it belongs to, and says whether the run goes on.
    virtual RunStatus apply(double time, State& state) = 0;
};

/// All that the integrator knows of a run: equations, events, and what the run remembers of its past.
class System : public OdeSystem {
public:
    const std::vector<std::unique_ptr<Event>>& events() const { return m_events; }

    /// The state in which a run from this point begins.
    virtual State initialState(const Point& start) const { return {start.u, start.v, 0, 0}; }

    /// Called after each event, which may have changed what the others depend on.
    virtual void settleAfter(const Event& /*event*/, double /*time*/, State& /*state*/) {}

    /// Gets every step once it is final. A system that looks back keeps them in a `History`.
    virtual void remember(const Step& /*step*/) {}

    /// False if the rates depend on the time or the past.
    virtual bool isAutonomous() const { return true; }

    /// Told of each step before it is tried. True if the rates will look back to times within that step.
    virtual bool looksInto(double /*time*/, double /*size*/) { return false; }

    /// Such a step rests on a guess of itself. This takes the step as the next guess, and returns how far that
    /// may move its end.
    virtual double learnFrom(const Step& /*attempt*/) { return 0; }

    /// The size for the next step: the one proposed, or less.
    virtual double limitStep(double /*time*/, const State& /*state*/, const State& /*rates*/,
                             double proposed) const {
        return proposed;
    }

    /// False if a step may have passed over something that its error estimate cannot show.
    virtual bool admits(const State& /*from*/, const State& /*rates*/, const TrialStep& /*attempt*/,
                        double /*size*/) const {
        return true;
    }

    /// How many times more exact u must be than usual, over a step between these velocities.
    virtual double sensitivity(const State& /*from*/, const State& /*rates*/, const TrialStep& /*attempt*/) const {
        return 1;
    }

protected:
    template <class Kind, class... Arguments>
    Kind& addEvent(Arguments&&... arguments) {
        m_events.push_back(std::make_unique<Kind>(std::forward<Arguments>(arguments)...));
        return static_cast<Kind&>(*m_events.back());
    }

private:
    std::vector<std::unique_ptr<Event>> m_events;
};

} // namespace gainplane
