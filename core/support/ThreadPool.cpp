#include "core/support/ThreadPool.h"

namespace gainplane {

ThreadPool::~ThreadPool() {
    {
        const std::scoped_lock lock(m_guard);
        m_quitting = true;
    }
    m_jobPosted.notify_all();

    for (std::thread& thread : m_threads)
        thread.join();
}

ThreadPool& ThreadPool::ofThisThread() {
    thread_local ThreadPool pool;
    return pool;
}

void ThreadPool::run(std::size_t helpers, const std::function<void()>& job) {
    if (helpers == 0 || m_job != nullptr)
        return job();

    while (m_threads.size() < helpers)
        m_threads.emplace_back([this] { serve(); });

    std::unique_lock lock(m_guard);
    m_job = &job;
    m_wanted = helpers;
    lock.unlock();

    m_jobPosted.notify_all();
    job();

    lock.lock();
    m_wanted = 0;
    m_helpersDone.wait(lock, [this] { return m_working == 0; });
    m_job = nullptr;
}

void ThreadPool::serve() {
    std::unique_lock lock(m_guard);

    for (;;) {
        m_jobPosted.wait(lock, [this] { return m_quitting || m_wanted > 0; });
        if (m_quitting)
            return;

        --m_wanted;
        ++m_working;
        const std::function<void()>& job = *m_job;

        lock.unlock();
        job();
        lock.lock();

        if (--m_working == 0)
            m_helpersDone.notify_one();
    }
}

} // namespace gainplane
