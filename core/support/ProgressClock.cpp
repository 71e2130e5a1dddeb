#include "core/support/ProgressClock.h"

#include "core/support/Text.h"

#include <algorithm>
#include <cmath>

namespace gainplane {

namespace {

std::string describeDuration(double seconds) {
    if (seconds < 100)
        return concat(std::max(std::lround(seconds), 1L), " s");
    if (seconds < 100 * 60)
        return concat(std::lround(seconds / 60), " min");
    return concat(prettyNumber(seconds / 3600, 2), " h");
}

} // namespace

void ProgressClock::note(double fractionDone, Seconds elapsed) {
    // Threads report out of order, by up to one piece of work each.
    constexpr double outOfOrder = 0.2;
    if (fractionDone < m_done - outOfOrder) {
        m_stageBegan = elapsed;
        m_done = m_doneAtStage = fractionDone;
    }
    m_done = std::clamp(fractionDone, m_done, 1.0);
}

std::string ProgressClock::describe(Seconds elapsed) const {
    const double doneInStage = m_done - m_doneAtStage;
    if (doneInStage <= 0 || m_done >= 1)
        return concat("running for ", describeDuration(elapsed.count()));

    const double left = (elapsed - m_stageBegan).count() * (1 - m_done) / doneInStage;
    return concat(static_cast<int>(100 * m_done), " %, about ", describeDuration(left), " left");
}

} // namespace gainplane
