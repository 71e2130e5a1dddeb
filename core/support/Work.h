#pragma once

#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>

namespace gainplane {

/// Thrown out of a computation whose result is no longer wanted.
class Cancelled : public std::exception {};

/// How a long computation is run and watched. The callbacks may be called from several threads at once.
struct Work {
    std::function<bool()> isCancelled;
    std::function<void(double fractionDone)> onProgress;
    unsigned threads = 0; ///< 0 uses every core.

    /// How far a single run has come toward its horizon. Only `parallelRuns` sets this.
    std::function<void(double fractionDone)> onRunProgress;

    std::size_t threadCount() const;

    void throwIfCancelled() const {
        if (isCancelled && isCancelled())
            throw Cancelled();
    }

    void report(double fractionDone) const {
        if (onProgress)
            onProgress(fractionDone);
    }

    /// A run calls this now and then, with the fraction of its horizon that it has covered. Throws Cancelled.
    void duringRun(double fractionDone) const {
        throwIfCancelled();
        if (onRunProgress)
            onRunProgress(fractionDone);
    }

    /// The same work, for a part whose progress says nothing about the whole.
    Work unwatched() const { return {isCancelled, {}, threads}; }

    /// The same work, as the part of a larger job that spans these fractions of it.
    Work stage(double from, double to) const;

    /// The same work, as one of so many equal parts.
    Work part(std::size_t index, std::size_t count) const;
};

/// Calls `body` once for each index, on several threads. The first exception stops the rest and is rethrown.
void parallelFor(std::size_t count, const Work& work, const std::function<void(std::size_t)>& body);

/// Like `parallelFor`, for runs that can each be long. `body` passes the work that it is given to its run, so that
/// progress shows before the first of them has ended.
void parallelRuns(std::size_t count, const Work& work, const std::function<void(std::size_t, const Work&)>& body);

/// Waits for a lock that another long computation may hold. Throws Cancelled.
std::unique_lock<std::mutex> lockUnlessCancelled(std::mutex& guard, const Work& work);

} // namespace gainplane
