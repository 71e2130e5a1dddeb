#pragma once

#include "core/dynamics/Mode.h"
#include "core/dynamics/RunningController.h"
#include "core/ode/History.h"
#include "core/support/Tolerances.h"

namespace gainplane {

/// The share as the controller reads it, which with a delay τ is x(t − τ).
///
/// It is also the event by which whatever happens to x reaches the controller, τ later.
class Sensor final : public Event {
public:
    Sensor(const VectorField& field, const Mode& mode, RunningController& controller, double start)
        : m_field(field), m_mode(mode), m_controller(controller), m_delay(field.limits.delay), m_piece(mode.piece) {
        m_history.restart(start, m_delay);
        scheduleDelayedEvent(0);
    }

    /// The log-odds that are read at this time, given those that the run has then.
    double read(double time, double logOdds) const {
        if (m_delay == 0)
            return logOdds;
        if (!m_looksIntoStep)
            return m_history.delayed(time);

        // Only the change over the delay is guessed, so the shorter that is, the less the guess matters.
        return logOdds - (guessAt(time) - guessAt(time - m_delay));
    }

    /// ψ of the share that is read, for a controller that reads all the time.
    double rate(double time, const Share& share) const {
        return rateOn(piece(), m_delay == 0 ? share : Share::fromLogOdds(read(time, share.logOdds)));
    }

    /// ∂ψ/∂u with respect to the present u, for the Jacobian.
    double rateSlope(double time, double logOdds) const {
        if (m_delay == 0)
            return m_field.rate.slopeOnPiece(m_mode.piece, logOdds);
        return m_looksIntoStep ? m_field.rate.slopeOnPiece(m_piece, read(time, logOdds)) : 0;
    }

    /// Of φ: the piece in which the share that is read lies.
    std::size_t piece() const { return m_delay == 0 ? m_mode.piece : m_piece; }

    /// The range of the log-odds that are still to be read, the present ones included.
    Range unread(double logOdds) const {
        return m_delay == 0 ? Range{logOdds, logOdds} : m_history.range().including(logOdds);
    }

    // These implement the functions of the same names in `ode::System`.

    double limitStep(double time, double proposed) const {
        if (m_field.limits.period > 0 || m_delay == 0)
            return proposed;

        const double shortestResolved = termRounding * time;
        return std::min(proposed, std::max(m_history.longestStepFrom(time), shortestResolved));
    }

    bool looksInto(double size) {
        m_looksIntoStep = m_delay > 0 && size > m_delay && m_field.limits.period == 0;
        if (m_looksIntoStep)
            m_guess = m_history.last();
        return m_looksIntoStep;
    }

    double learnFrom(const Step& attempt) {
        double largest = 0;
        for (const auto& [before, after] : guess({attempt.time, attempt.duration, attempt.curveOf(U)}))
            largest = std::max(
                std::abs(rateOn(m_piece, Share::fromLogOdds(after)) - rateOn(m_piece, Share::fromLogOdds(before))),
                largest);
        return attempt.duration * largest / 2;
    }

    void remember(const ode::History::Entry& step) {
        m_history.add(step);
        m_looksIntoStep = false;
    }

    /// The log-odds that are read at one moment, under one guess and under the next.
    struct Correction {
        double before;
        double after;
    };

    /// Takes an attempt at a step as the next guess of it. Gives the corrections in its middle and at its end.
    std::array<Correction, 2> guess(const ode::History::Entry& attempt) {
        const auto readAt = [&](double fraction) {
            return read(attempt.time + fraction * attempt.duration, attempt.curve(fraction));
        };

        const std::array before{readAt(0.5), readAt(1)};
        m_guess = attempt;
        return {{{before[0], readAt(0.5)}, {before[1], readAt(1)}}};
    }

    /// Something has happened now that puts a jump or a kink into what will be read.
    void scheduleDelayedEvent(double time) { m_controller.delay(time, m_mode.piece); }

    double scheduledTime() const override { return m_controller.nextArrival(); }

    RunStatus apply(double /*time*/, State& /*state*/) override {
        m_piece = m_controller.receive();
        return RunStatus::Running;
    }

private:
    double rateOn(std::size_t piece, const Share& share) const {
        return share.onEdge() ? m_field.rate(share) : m_field.rate.onPiece(piece, share);
    }

    double guessAt(double time) const {
        return m_guess && time > m_guess->time ? m_guess->at(time) : m_history.at(time);
    }

    const VectorField& m_field;
    const Mode& m_mode;
    RunningController& m_controller;
    double m_delay;
    std::size_t m_piece; ///< Of φ, in which the delayed share lies.
    ode::History m_history;
    bool m_looksIntoStep = false;
    std::optional<ode::History::Entry>
        m_guess; ///< Of the step being tried. At first it is the last step, extrapolated.
};

} // namespace gainplane
