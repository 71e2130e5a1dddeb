#include "app/ProgressLine.h"

#include <cstdio>
#include <utility>

namespace gainplane {

ProgressLine::ProgressLine() : m_thread([this] { keepUpToDate(); }) {}

ProgressLine::~ProgressLine() {
    {
        const auto room = makeRoom();
        m_isOver = true;
    }
    m_wake.notify_one();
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

/// On a thread of its own, since work that reports nothing must not look like a hang.
void ProgressLine::keepUpToDate() {
    std::unique_lock lock(m_guard);
    while (!m_wake.wait_for(lock, std::chrono::milliseconds(250), [this] { return m_isOver; }))
        if (elapsed() >= ProgressClock::patience)
            show("gainplane: " + m_clock.describe(elapsed()) + "; Ctrl+C stops");
}

void ProgressLine::show(const std::string& text) {
    const std::string blanks(std::exchange(m_shownLength, text.size()), ' ');
    std::fputs(("\r" + blanks + "\r" + text).c_str(), stderr);
}

} // namespace gainplane
