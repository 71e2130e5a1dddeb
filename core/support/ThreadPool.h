#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace gainplane {

/// Helper threads that wait between jobs. A pool serves the one thread that owns it, so its helpers inherit that
/// thread's priority, and a long sweep in the background never holds up the drawing of a frame.
class ThreadPool {
public:
    ~ThreadPool();

    static ThreadPool& ofThisThread();

    /// Calls `job` on this thread, and on as many of that number of helpers as wake before it returns here.
    /// Returns once all those calls have. `job` must not throw. Called from within a job, it uses no helpers.
    void run(std::size_t helpers, const std::function<void()>& job);

private:
    void serve();

    std::mutex m_guard;
    std::condition_variable m_jobPosted;
    std::condition_variable m_helpersDone;
    const std::function<void()>* m_job = nullptr;
    std::size_t m_wanted = 0;
    std::size_t m_working = 0;
    bool m_quitting = false;
    std::vector<std::thread> m_threads;
};

} // namespace gainplane
