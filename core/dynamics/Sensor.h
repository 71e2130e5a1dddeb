#pragma once

#include "core/dynamics/Mode.h"
#include "core/dynamics/RunningController.h"
#include "core/ode/History.h"

namespace gainplane {

/// The share as the controller reads it, which with a delay τ is x(t − τ).
///
/// It is also the event by which whatever happens to x reaches the controller, τ later.
class Sensor final : public Event {
public:
    Sensor(const VectorField& field, const Mode& mode, RunningController& controller, double start);

    /// The log-odds that are read at this time, given those that the run has then.
    double read(double time, double logOdds) const;

    /// ψ of the share that is read, for a controller that reads all the time.
    double rate(double time, const Share& share) const {
        return m_delay == 0 ? rateOn(m_mode.piece, share)
                            : rateOn(m_piece, Share::fromLogOdds(read(time, share.logOdds)));
    }

    /// ∂ψ/∂u with respect to the present u, for the Jacobian.
    double rateSlope(double time, double logOdds) const;

    /// The range of the log-odds that are still to be read, the present ones included.
    Range unread(double logOdds) const;

    // These implement the functions of the same names in `ode::System`.

    double limitStep(double time, double proposed) const;
    bool looksInto(double size);
    double learnFrom(const Step& attempt);
    void remember(const Step& step);

    /// Something has happened now that puts a jump or a kink into what will be read.
    void scheduleDelayedEvent(double time) { m_controller.delay(time, m_mode.piece); }

    double scheduledTime() const override { return m_controller.nextArrival(); }
    RunStatus apply(double time, State& state) override;

private:
    double rateOn(std::size_t piece, const Share& share) const {
        return share.onEdge() ? m_field.rate(share) : m_field.rate.onPiece(piece, share);
    }
    double guessAt(double time) const;

    const VectorField& m_field;
    const Mode& m_mode;
    RunningController& m_controller;
    double m_delay;
    std::size_t m_piece; ///< Of φ, in which the delayed share lies.
    ode::History m_history;
    bool m_looksIntoStep = false;
    std::optional<ode::History::Entry> m_guess; ///< Of the step being tried. Absent to extrapolate the history.
};

} // namespace gainplane
