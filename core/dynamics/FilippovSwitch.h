#pragma once

#include "core/dynamics/Chatter.h"
#include "core/dynamics/Mode.h"
#include "core/dynamics/State.h"

#include <optional>
#include <vector>

namespace gainplane {

/// Under best response x′ jumps where Δ = 0. The mode holds the choice fixed, and this event changes it: where Δ
/// passes 0, and where a slide along Δ = 0 begins or ends. The result is Filippov's solution.
class FilippovSwitch final : public Event {
public:
    /// `system` gives v′, in the direction of time that `timeSign` gives.
    FilippovSwitch(const VectorField& field, Mode& mode, const System& system, double timeSign, double tolerance);

    /// Whether the choice is so sharp that a run at this tolerance must treat it as a jump. Logit choice differs
    /// from best response by about η/|D| in x, and its layer around Δ = 0 is only that wide.
    static bool isNeededFor(const VectorField& field, double tolerance);

    /// u′ under a choice that is no slide.
    double logOddsRate(const Share& share, Choice choice) const;

    /// Makes the choice anew, for a state or a field that something else has changed.
    void reconsider(double time, const State& state);

    std::optional<double> locate(const Step& step) override;
    RunStatus apply(double time, State& state) override;

    /// Set once the run rests at the mean of a chatter.
    const std::optional<Chatter::Mean>& chatterMean() const { return m_chatterMean; }

private:
    /// Δ at a state, with its slopes in u and v.
    struct Balance {
        Share share;
        double advantage = 0;
        Point slopes;
        double rounding = 0; ///< Below this, Δ counts as 0.
    };

    Balance balanceAt(const Point& point) const;
    double advantageRate(double time, const State& state, const Balance& balance, Choice choice) const;
    double margin(double time, const State& state) const;
    Choice choiceAtTie(double time, const State& state) const;
    void moveOntoTie(State& state) const;
    void watchChatter(double time, State& state);

    const VectorField& m_field;
    Mode& m_mode;
    const System& m_system;
    double m_timeSign;
    double m_negligibleSwing;        ///< In u.
    std::vector<double> m_crossings; ///< The u of the last few crossings of the tie in a row.
    std::optional<Chatter::Mean> m_chatterMean;
};

} // namespace gainplane
