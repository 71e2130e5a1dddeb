#pragma once

#include <chrono>
#include <string>

namespace gainplane {

/// Turns the progress of a long computation into words, with an estimate of the time left.
class ProgressClock {
public:
    using Seconds = std::chrono::duration<double>;

    /// Work that ends sooner shows nothing, or every edit would flicker.
    static constexpr Seconds patience{1};

    /// A fraction well below the last one begins a new stage, which is timed on its own.
    void note(double fractionDone, Seconds elapsed);

    double fractionDone() const { return m_done; }

    /// For example "42 %, about 12 s left". Until there is an estimate, how long it has been running.
    std::string describe(Seconds elapsed) const;

private:
    double m_done = 0;
    double m_doneAtStage = 0;
    Seconds m_stageBegan{0};
};

} // namespace gainplane
