#include "core/support/Work.h"

#include "core/support/ThreadPool.h"

#include <algorithm>
#include <atomic>
#include <thread>
#include <utility>

namespace gainplane {

std::size_t Work::threadCount() const {
    static const unsigned cores = std::max(std::thread::hardware_concurrency(), 1U);
    return threads > 0 ? threads : cores;
}

Work Work::stage(double from, double to) const {
    Work staged = *this;
    if (onProgress)
        staged.onProgress = [whole = onProgress, from, to](double done) { whole(from + done * (to - from)); };
    return staged;
}

Work Work::part(std::size_t index, std::size_t count) const {
    const double size = 1 / static_cast<double>(count);
    return stage(static_cast<double>(index) * size, static_cast<double>(index + 1) * size);
}

void parallelFor(std::size_t count, const Work& work, const std::function<void(std::size_t)>& body) {
    std::atomic<std::size_t> next = 0;
    std::atomic<std::size_t> done = 0;
    std::mutex failureGuard;
    std::exception_ptr failure;
    const auto drain = [&] {
        try {
            for (std::size_t index = next++; index < count; index = next++) {
                work.throwIfCancelled();
                body(index);
                work.report(static_cast<double>(++done) / static_cast<double>(count));
            }
        } catch (...) {
            next = count;
            const std::scoped_lock lock(failureGuard);
            if (!failure)
                failure = std::current_exception();
        }
    };

    const std::size_t threads = std::min(count, work.threadCount());
    ThreadPool::ofThisThread().run(threads > 0 ? threads - 1 : 0, drain);

    if (failure)
        std::rethrow_exception(failure);
}

void parallelRuns(std::size_t count, const Work& work, const std::function<void(std::size_t, const Work&)>& body) {
    if (!work.onProgress)
        return parallelFor(count, work, [&](std::size_t index) { body(index, work); });

    std::atomic<double> total = 0;
    parallelFor(count, work.unwatched(), [&](std::size_t index) {
        // A run reports its progress far more often than it can be shown, so small steps are left out.
        constexpr double leastStep = 1e-3;
        double reported = 0;
        Work ofRun = work.unwatched();
        ofRun.onRunProgress = [&](double done) {
            if (done >= reported + leastStep || (done >= 1 && reported < 1))
                work.report((total += done - std::exchange(reported, done)) / static_cast<double>(count));
        };

        body(index, ofRun);
        ofRun.onRunProgress(1);
    });
}

std::unique_lock<std::mutex> lockUnlessCancelled(std::mutex& guard, const Work& work) {
    std::unique_lock lock(guard, std::defer_lock);

    // Every cell of a sweep asks for its network, and holds the lock for an instant. So the first waits are short.
    for (auto pause = std::chrono::microseconds(1); !lock.try_lock();
         pause = std::min(2 * pause, std::chrono::microseconds(2000))) {
        work.throwIfCancelled();
        std::this_thread::sleep_for(pause);
    }
    return lock;
}

} // namespace gainplane
