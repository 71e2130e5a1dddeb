#pragma once

#include <cstddef>
#include <exception>
#include <functional>

namespace gainplane {

/// Thrown out of a computation whose result is no longer wanted.
class Cancelled : public std::exception {};

/// How a long computation is run and watched. Both callbacks may be called from several threads at once.
struct Work {
    std::function<bool()> isCancelled;
    std::function<void(double fractionDone)> onProgress;
    unsigned threads = 0; ///< 0 uses every core.

    void throwIfCancelled() const {
        if (isCancelled && isCancelled())
            throw Cancelled();
    }

    /// The same work, as the part of a larger job that spans these fractions of it.
    Work stage(double from, double to) const;
};

/// Calls `body` once for each index, on several threads. The first exception stops the rest and is rethrown.
void parallelFor(std::size_t count, const Work& work, const std::function<void(std::size_t)>& body);

} // namespace gainplane
