#pragma once

#include "core/model/Measure.h"
#include "core/support/Range.h"
#include "core/support/Share.h"

#include <cstdint>
#include <limits>
#include <optional>

namespace gainplane {

enum class Outcome : std::uint8_t { Reached, Elsewhere, Runaway, Unsettled, Failed };
inline constexpr Names<Outcome, 5> outcomeNames{"outcome",
                                                {"reached", "elsewhere", "runaway", "unsettled", "failed"}};

/// How near x must be to count as being at the target.
inline constexpr double bandWidth = 0.01;

/// The band around a share, in log-odds. It has no bound on a side where it takes in the edge.
inline Range bandAround(double x) {
    constexpr double unbounded = std::numeric_limits<double>::infinity();
    return {x > bandWidth ? Share::of(x - bandWidth).logOdds : -unbounded,
            x + bandWidth < 1 ? Share::of(x + bandWidth).logOdds : unbounded};
}

/// What a run came to. Kept small, since a sweep holds millions.
struct Measures {
    double xEnd = 0;
    double gEnd = 0;
    double effort = 0;
    double peakGain = 0;
    double settlingTime = 0; ///< Meaningful only if `endsInBand`.
    bool endsInBand = false;
    Outcome outcome = Outcome::Unsettled;

    bool reached() const { return outcome == Outcome::Reached; }

    std::optional<double> operator[](Measure measure) const {
        switch (measure) {
        case Measure::Effort: return effort;
        case Measure::PeakGain: return peakGain;
        case Measure::FinalGain: return gEnd;
        case Measure::SettlingTime: break;
        }
        return endsInBand ? std::optional(settlingTime) : std::nullopt;
    }

    /// The measure as a cost. A run that misses the target has none, however cheap it was.
    std::optional<double> cost(Measure measure) const { return reached() ? (*this)[measure] : std::nullopt; }

    bool operator==(const Measures&) const = default;
};

} // namespace gainplane
