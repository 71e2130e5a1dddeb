#pragma once

#include "core/support/Range.h"

#include <array>
#include <memory>
#include <string>
#include <vector>

namespace gainplane {

inline constexpr std::size_t mostObservations = 100'000;
inline constexpr std::size_t mostSeries = 1'000;

/// So many of `total` played action 1 at this time. A plain share has the total 1.
struct Observation {
    double time = 0;
    double count = 0;
    double total = 1;

    double share() const { return count / total; }
    // NOLINTNEXTLINE(modernize-use-nullptr): the 0 that it sees is in the compiler's own comparison.
    auto operator<=>(const Observation&) const = default;
};

/// One population over time. Its points are in order, and the first is at time 0.
struct Series {
    std::string name;
    std::string firstTime; ///< As its source wrote it, such as a date. It may be empty.
    std::vector<Observation> points;

    /// Puts the points in order, and counts their times from the first.
    void normalise();

    bool operator==(const Series&) const = default;
};

/// The share of action 1 as it was measured, while nobody steered it.
struct Measurements {
    std::string source;                 ///< Where they come from, for people to read.
    std::string unit;                   ///< Of time, in the singular, such as "day". Empty if it is not known.
    std::array<std::string, 2> actions; ///< What was counted, and the rest. Empty if they have no names.
    bool areCounts = false;
    std::vector<Series> series;

    std::size_t size() const;
    double longestSpan() const;
    Range shares() const;

    /// As in "120 points in 3 series".
    std::string describe() const;

    /// As in "per day".
    std::string perUnit() const { return "per " + (unit.empty() ? "unit of time" : unit); }

    /// Empty unless they are too few, too many or too alike to fit a game to.
    std::string whyUnfit() const;

    bool operator==(const Measurements&) const = default;
};

/// Empty unless the point is impossible.
std::string faultOf(const Observation& point, bool isCount);

/// Measurements that every copy of a scenario shares, since each edit makes one. Null for none.
struct SharedMeasurements : std::shared_ptr<const Measurements> {
    SharedMeasurements() = default;
    explicit SharedMeasurements(Measurements data)
        : shared_ptr(std::make_shared<const Measurements>(std::move(data))) {}

    bool operator==(const SharedMeasurements& other) const {
        return get() == other.get() || (get() != nullptr && other.get() != nullptr && **this == *other);
    }
};

} // namespace gainplane
