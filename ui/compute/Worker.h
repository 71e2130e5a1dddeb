#pragma once

#include "core/support/Work.h"

#include <QObject>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>

namespace gainplane {

/// A thread that runs the newest job it was given, and hands results to the GUI thread.
///
/// A superseded job may run on for a grace period and still deliver. Without that, a drag whose edits come
/// faster than the jobs finish would cancel every one, and the picture would freeze.
class Worker : public QObject {
    Q_OBJECT

public:
    /// Runs a function on the GUI thread. If several are waiting, only the newest runs.
    using Deliver = std::function<void(std::function<void()>)>;
    using Job = std::function<void(const Work&, const Deliver&)>;

    enum class Priority { Interactive, Background };

    Worker(std::chrono::milliseconds grace, Priority priority);

    /// Cancels, and waits for the thread.
    ~Worker() override;

    void submit(Job job);

    /// Stops at once, and drops what has not been delivered.
    void cancel();

    /// False once the last job has ended and delivered.
    bool isBusy() const { return m_settled != m_newest; }

signals:
    void submitted();
    void busyChanged();
    void progressed(double fractionDone);
    void failed(const QString& cause);

    /// From the worker's thread: there is something in the mailbox.
    void posted(QPrivateSignal);

private:
    /// Holds what passes to the GUI thread. Each member keeps only its latest value.
    struct Mailbox {
        std::function<void()> delivery;
        unsigned deliveredBy = 0;
        std::optional<double> progress;
        std::optional<std::string> failure;
        std::optional<unsigned> ended;
        bool isPosted = false;
    };

    void serve(Priority priority);
    void run(const Job& job, unsigned number);
    void post(const std::function<void(Mailbox&)>& write);
    void collect();

    std::chrono::milliseconds m_grace;
    std::atomic<unsigned> m_newest = 0;
    std::atomic<unsigned> m_cancelledUpTo = 0;
    unsigned m_settled = 0;
    std::mutex m_guard;
    std::condition_variable m_wake;
    Job m_waiting;
    Mailbox m_mailbox;
    bool m_quitting = false;
    std::thread m_thread;
};

} // namespace gainplane
