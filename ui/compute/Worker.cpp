#include "ui/compute/Worker.h"

#ifdef __linux__
#include <sys/resource.h>
#endif

namespace gainplane {

Worker::Worker(std::chrono::milliseconds grace, Priority priority)
    : m_grace(grace), m_thread([this, priority] { serve(priority); }) {}

Worker::~Worker() {
    {
        const std::scoped_lock lock(m_guard);
        m_quitting = true;
        m_cancelledUpTo = m_newest.load();
    }
    m_wake.notify_one();
    m_thread.join();
}

void Worker::submit(Job job) {
    const bool wasBusy = isBusy();
    {
        const std::scoped_lock lock(m_guard);
        m_waiting = std::move(job);
        ++m_newest;
    }
    m_wake.notify_one();
    if (!wasBusy)
        emit busyChanged();
}

void Worker::cancel() {
    if (!isBusy())
        return;
    m_cancelledUpTo = m_newest.load();
    submit([](const Work&, const Deliver&) {});
}

void Worker::serve([[maybe_unused]] Priority priority) {
#ifdef __linux__
    // On Linux this is per thread, and inherited by the threads that a job starts.
    if (priority == Priority::Background)
        setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + 10);
#endif
    for (;;) {
        std::unique_lock lock(m_guard);
        m_wake.wait(lock, [this] { return m_quitting || m_waiting; });
        if (m_quitting)
            return;
        const Job job = std::exchange(m_waiting, {});
        const unsigned number = m_newest;
        lock.unlock();
        run(job, number);
    }
}

void Worker::run(const Job& job, unsigned number) {
    const auto onGuiThread = [this](auto&& action) {
        QMetaObject::invokeMethod(this, action, Qt::QueuedConnection);
    };
    const auto graceEnds = std::chrono::steady_clock::now() + m_grace;
    std::atomic<int> percentShown = 0;
    const Work work{.isCancelled =
                        [&] {
                            return number <= m_cancelledUpTo ||
                                   (number != m_newest && std::chrono::steady_clock::now() >= graceEnds);
                        },
                    .onProgress =
                        [&](double done) {
                            if (const int percent = static_cast<int>(100 * done); percent >= percentShown + 4) {
                                percentShown = percent;
                                onGuiThread([this, done] { emit progressed(done); });
                            }
                        }};
    try {
        job(work, [this, number](std::function<void()> delivery) { deliver(number, std::move(delivery)); });
    } catch (const Cancelled&) {
        // A newer job is waiting.
    } catch (const std::exception& error) {
        onGuiThread([this, cause = QString(error.what())] { emit failed(cause); });
    }
    onGuiThread([this, number] {
        m_settled = number;
        if (!isBusy())
            emit busyChanged();
    });
}

void Worker::deliver(unsigned number, std::function<void()> delivery) {
    const std::scoped_lock lock(m_guard);
    const bool alreadyPosted = m_delivery != nullptr;
    m_delivery = [this, number, action = std::move(delivery)] {
        if (number > m_cancelledUpTo)
            action();
    };
    if (alreadyPosted)
        return;
    const auto runNewest = [this] {
        std::unique_lock taking(m_guard);
        const auto newest = std::exchange(m_delivery, {});
        taking.unlock();
        newest();
    };
    QMetaObject::invokeMethod(this, runNewest, Qt::QueuedConnection);
}

} // namespace gainplane
