#include "core/support/Work.h"

#include "core/support/ThreadPool.h"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <thread>
#include <vector>

namespace gainplane {

Work Work::stage(double from, double to) const {
    Work part = *this;
    if (onProgress)
        part.onProgress = [whole = onProgress, from, to](double done) { whole(from + done * (to - from)); };
    return part;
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
                if (work.onProgress)
                    work.onProgress(static_cast<double>(++done) / static_cast<double>(count));
            }
        } catch (...) {
            next = count;
            const std::scoped_lock lock(failureGuard);
            if (!failure)
                failure = std::current_exception();
        }
    };

    static const unsigned cores = std::thread::hardware_concurrency();
    const std::size_t threads = std::min<std::size_t>(count, work.threads > 0 ? work.threads : cores);
    ThreadPool::ofThisThread().run(threads > 0 ? threads - 1 : 0, drain);

    if (failure)
        std::rethrow_exception(failure);
}

} // namespace gainplane
