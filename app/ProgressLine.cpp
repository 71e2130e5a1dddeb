#include "app/ProgressLine.h"

#include <cstdio>
#include <utility>

namespace gainplane {

ProgressLine::~ProgressLine() {
    {
        const std::scoped_lock lock(m_guard);
        m_hasEnded = true;
    }
    m_ending.notify_one();
    m_thread.join();
}

void ProgressLine::note(double fractionDone) {
    const std::scoped_lock lock(m_guard);
    m_clock.note(fractionDone, elapsed());
}

std::unique_lock<std::mutex> ProgressLine::makeRoom() {
    std::unique_lock lock(m_guard);
    if (m_shownLength > 0)
        show({});
    return lock;
}

/// Runs on a thread of its own, since work that reports nothing must not look like a hang.
void ProgressLine::keepUpToDate() {
    std::unique_lock lock(m_guard);
    while (!m_ending.wait_for(lock, std::chrono::milliseconds(250), [this] { return m_hasEnded; }))
        if (elapsed() >= ProgressClock::patience)
            show("gainplane: " + m_clock.describe(elapsed()) + "; Ctrl+C stops");
    if (m_shownLength > 0)
        show({});
}

void ProgressLine::show(const std::string& text) {
    const std::string blanks(std::exchange(m_shownLength, text.size()), ' ');
    std::fputs(("\r" + blanks + "\r" + text).c_str(), stderr);
}

} // namespace gainplane
