#pragma once

#include "core/support/ProgressClock.h"

#include <condition_variable>
#include <mutex>
#include <thread>

namespace gainplane {

/// A line on standard error that shows how far a command has come, once it has run for a second. It is for a
/// terminal, where it is written over and leaves no trace.
class ProgressLine {
public:
    ~ProgressLine();

    /// May be called from any thread.
    void note(double fractionDone);

    /// Erases the line, and keeps it away for as long as the result lives, so that other text can be written.
    [[nodiscard]] std::unique_lock<std::mutex> makeRoom();

private:
    void keepUpToDate();
    void show(const std::string& text);
    ProgressClock::Seconds elapsed() const { return std::chrono::steady_clock::now() - m_began; }

    const std::chrono::steady_clock::time_point m_began = std::chrono::steady_clock::now();
    std::mutex m_guard;
    ProgressClock m_clock;
    std::size_t m_shownLength = 0;
    std::condition_variable m_ending;
    bool m_hasEnded = false;
    /// It is the last member, so that it starts after the others exist. libc++ 19 has no std::jthread.
    std::thread m_thread{[this] { keepUpToDate(); }};
};

} // namespace gainplane
