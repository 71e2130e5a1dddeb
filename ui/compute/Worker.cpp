#include "ui/compute/Worker.h"

#include "core/system/System.h"

namespace gainplane {

Worker::Worker(std::chrono::milliseconds grace, Priority priority)
    : m_grace(grace), m_thread([this, priority] { serve(priority); }) {
    connect(this, &Worker::posted, this, &Worker::collect, Qt::QueuedConnection);
}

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
    emit submitted();
    if (!wasBusy)
        emit busyChanged();
}

void Worker::cancel() {
    if (!isBusy())
        return;

    m_cancelledUpTo = m_newest.load();
    submit([](const Work&, const Deliver&) {});
}

void Worker::serve(Priority priority) {
    if (priority == Priority::Background)
        lowerPriorityOfThisThread();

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
    using SteadyClock = std::chrono::steady_clock;
    const auto graceEnds = SteadyClock::now() + m_grace;
    std::atomic<SteadyClock::time_point> nextReport = SteadyClock::now();
    const Work work{
        .isCancelled =
            [&] { return number <= m_cancelledUpTo || (number != m_newest && SteadyClock::now() >= graceEnds); },
        .onProgress =
            [&](double done) {
                if (const auto now = SteadyClock::now(); number == m_newest && now >= nextReport.load()) {
                    nextReport = now + std::chrono::milliseconds(50);
                    post([done](Mailbox& mail) { mail.progress = done; });
                }
            }};
    const Deliver deliver = [this, number](std::function<void()> delivery) {
        post([&](Mailbox& mail) {
            mail.delivery = std::move(delivery);
            mail.deliveredBy = number;
        });
    };

    try {
        job(work, deliver);
    } catch (const Cancelled&) {
        // A newer job is waiting.
    } catch (const std::exception& error) {
        post([&error](Mailbox& mail) { mail.failure = error.what(); });
    }
    post([number](Mailbox& mail) { mail.ended = number; });
}

void Worker::post(const std::function<void(Mailbox&)>& write) {
    const std::scoped_lock lock(m_guard);
    write(m_mailbox);

    if (!std::exchange(m_mailbox.isPosted, true))
        emit posted(QPrivateSignal());
}

void Worker::collect() {
    std::unique_lock lock(m_guard);
    const Mailbox mail = std::exchange(m_mailbox, {});
    lock.unlock();

    if (mail.progress)
        emit progressed(*mail.progress);
    if (mail.delivery && mail.deliveredBy > m_cancelledUpTo)
        mail.delivery();
    if (mail.failure)
        emit failed(QString::fromStdString(*mail.failure));

    if (mail.ended) {
        m_settled = *mail.ended;
        if (!isBusy())
            emit busyChanged();
    }
}

} // namespace gainplane
