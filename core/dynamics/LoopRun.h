#pragma once

#include "core/dynamics/ClosedLoop.h"

#include <memory>

namespace gainplane {

/// One run of the closed loop, which is taken a step at a time. This is how the whole population makes it, with
/// or without groups. The functions without a comment are those of `ode::Integrator`.
class LoopRun {
public:
    /// A run that is measured, with the model's readings and shocks.
    static std::unique_ptr<LoopRun> of(const Model& model, const Point& start, double tolerance,
                                       const Chatter::Cutoff& chatter, ReadingErrors errors = {});

    virtual ~LoopRun() = default;

    virtual bool advance(double endTime) = 0;
    virtual RunStatus status() const = 0;
    virtual double time() const = 0;
    virtual const Step& step() const = 0;
    virtual const State& state() const = 0;

    /// From now on only the way matters, so the steps may be longer.
    virtual void relax() = 0;

    virtual const ClosedLoop& loop() const = 0;

    /// The log-odds within each group, if there are any.
    virtual std::span<const double> groups() const { return {}; }

    /// The last step, with those of one group as U. Without groups it is that of everyone.
    virtual Step stepOfGroup(std::size_t /*group*/) { return step(); }

    const VectorField& field() const { return loop().field(); }
    Point point() const { return pointOf(state()); }
    LoopState loopState() const {
        return {point(), state()[Pending], loop().sensor().unread(state()[U]), groups()};
    }
};

} // namespace gainplane
