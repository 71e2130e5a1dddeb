#pragma once

#include "core/support/Quartic.h"
#include "core/support/Range.h"

#include <optional>
#include <vector>

namespace gainplane::ode {

/// The recent past of one coordinate, to the accuracy of the steps, as a delay equation reads it. Its size depends
/// on the delay, and not on the length of the run.
class History {
public:
    struct Entry {
        double time;
        double duration;
        Quartic curve;

        double at(double moment) const { return curve((moment - time) / duration); }
    };

    /// Forgets all. Before t = 0 the coordinate stood still at `start`.
    void restart(double start, double delay);

    void add(const Entry& step);

    std::optional<Entry> last() const { return m_steps.empty() ? std::nullopt : std::optional(m_steps.back()); }

    /// For a time at most the delay before the end of the last step. Beyond that end, the last step is
    /// extrapolated.
    double at(double time) const;

    /// The value that is read at this time, which is the one a delay earlier.
    double delayed(double time) const { return at(time - m_delay); }

    /// How long a step from this time may be, so that its stages pass over nothing in the past that they read.
    double longestStepFrom(double time) const;

    /// The values over the last delay, and over the rest of the step in which that begins.
    Range range() const;

    std::size_t size() const { return m_steps.size() - m_first; }

private:
    /// How many of the steps begin by then.
    std::size_t countUpTo(double time) const;

    double m_start = 0;
    double m_delay = 0;
    std::vector<Entry> m_steps;
    std::size_t m_first = 0;        ///< Those before it are older than the delay.
    mutable std::size_t m_hint = 0; ///< The last count, since one question lies near the next.
};

} // namespace gainplane::ode
