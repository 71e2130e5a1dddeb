#pragma once

#include "core/dynamics/Chatter.h"
#include "core/dynamics/Mode.h"
#include "core/dynamics/State.h"

namespace gainplane {

inline constexpr double logGainCeiling = 690.7755278982137; ///< ln 1e300

/// Payoffs and horizons within their limits bring the share back from log-odds of about 1e12 at most.
inline constexpr double noReturnLogOdds = 1e100;

enum class Direction { Forward, Backward };

/// The gain passes 1e300, and the run stops.
class GainCeiling final : public Event {
public:
    std::optional<double> locate(const Step& step) override {
        return step.to[V] < logGainCeiling ? std::nullopt : std::optional(crossingIn(step));
    }

    RunStatus apply(double /*time*/, State& state) override {
        state[V] = logGainCeiling;
        return RunStatus::Diverged;
    }

private:
    static double crossingIn(const Step& step);
};

/// The share is too near an edge ever to come back, and is held there before its log-odds overflow.
class ShareAbsorbed final : public Event {
public:
    explicit ShareAbsorbed(Mode& mode) : m_mode(mode) {}

    std::optional<double> locate(const Step& step) override {
        if (m_mode.holdsShare || std::abs(step.to[U]) < noReturnLogOdds)
            return std::nullopt;
        return 1;
    }

    RunStatus apply(double /*time*/, State& /*state*/) override {
        m_mode.holdsShare = true;
        return RunStatus::Running;
    }

private:
    Mode& m_mode;
};

/// Backward in time, a run arrives at an edge that is not invariant, or at a committed share, and so began there.
class EdgeReached final : public Event {
public:
    explicit EdgeReached(const Revision& revision)
        : m_ends{revision.endOfShares(false).logOdds, revision.endOfShares(true).logOdds} {}

    std::optional<double> locate(const Step& step) override {
        if (const double end = m_ends.clamp(step.to[U]); std::abs(step.to[U] - end) > sumRounding)
            return m_ends.contains(step.from[U]) ? step.curveOf(U).crossing(end, 0) : 0;

        // A run that meets the edge at time T has x ∝ T − t, so its speed |u′| ≈ 1/(T − t) grows without bound. One
        // that only approaches the edge exponentially keeps a constant speed.
        constexpr double arriving = 1e7;
        const double outward = step.to[U] < 0 ? -1 : 1;
        const double speed = outward * step.ratesTo[U];
        if (speed > arriving && std::abs(step.to[U]) > std::log(arriving) && speed > outward * step.ratesFrom[U])
            return 1;

        return std::nullopt;
    }

    RunStatus apply(double /*time*/, State& /*state*/) override { return RunStatus::LeftDomain; }

private:
    Range m_ends; ///< In log-odds.
};

/// The share passes into another region.
class BorderCrossing final : public Event {
public:
    BorderCrossing(const VectorField& field, Mode& mode, Direction direction, const Chatter::Cutoff& cutoff)
        : m_field(field), m_mode(mode), m_direction(direction), m_chatter(cutoff) {}

    std::optional<double> locate(const Step& step) override;
    RunStatus apply(double time, State& state) override;

    int count() const { return m_count; }

    /// Of the crossing located last.
    bool isUpward() const { return m_upward; }

    /// Set once the run rests at the mean of a chatter.
    const std::optional<Chatter::Mean>& chatterMean() const { return m_chatterMean; }

private:
    const VectorField& m_field;
    Mode& m_mode;
    Direction m_direction;
    bool m_upward = false;
    int m_count = 0;
    Chatter m_chatter;
    std::optional<Chatter::Mean> m_chatterMean;
};

} // namespace gainplane
