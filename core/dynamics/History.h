#pragma once

#include "core/dynamics/Step.h"

#include <deque>

namespace gainplane {

/// The recent past of a run, to the accuracy of its steps. Its size depends on the span, and not on the horizon.
class History {
public:
    /// Before its start, the run stood still at `start`.
    History(const Point& start, double span) : m_start(start), m_span(span) {}

    void add(const Step& step);

    /// For a time at most the span before the end of the last step. Beyond that end, the last step is extrapolated.
    Point at(double time) const;

    std::size_t size() const { return m_steps.size(); }

private:
    struct Entry {
        double time;
        double duration;
        Quartic u;
        Quartic v;
    };

    Point m_start;
    double m_span;
    std::deque<Entry> m_steps;
};

} // namespace gainplane
