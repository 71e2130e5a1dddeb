#pragma once

#include "core/support/Quartic.h"
#include "core/support/Range.h"

#include <vector>

namespace gainplane {

/// The recent past of a run's log-odds, to the accuracy of its steps. Its size depends on the span, and not on the
/// horizon.
class History {
public:
    struct Entry {
        double time;
        double duration;
        Quartic curve;

        double at(double moment) const { return curve((moment - time) / duration); }
    };

    /// Forgets all. Before its start, the run stood still at `start`.
    void restart(double start, double span);

    void add(const Entry& step);

    /// For a time at most the span before the end of the last step. Beyond that end, the last step is extrapolated.
    double at(double time) const;

    /// How long a step that reads the past from this time on may be, so as to pass over nothing that happened.
    double longestStepFrom(double time) const;

    /// Over the span, and the rest of the step in which that begins.
    Range range() const;

    std::size_t size() const { return m_steps.size() - m_first; }

private:
    /// How many of the steps begin by then.
    std::size_t countUpTo(double time) const;

    double m_start = 0;
    double m_span = 0;
    std::vector<Entry> m_steps;
    std::size_t m_first = 0;        ///< Those before it are older than the span.
    mutable std::size_t m_hint = 0; ///< The last count, since one question lies near the next.
};

} // namespace gainplane
