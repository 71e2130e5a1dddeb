#pragma once

#include "core/support/Names.h"
#include "core/support/Range.h"
#include "core/support/Share.h"

#include <algorithm>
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

/// The costs of a run that can be mapped, limited and minimised.
enum class Measure { Effort, PeakGain, FinalGain, SettlingTime };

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

    std::optional<double> operator[](Measure measure) const;

    /// The measure as a cost. A run that misses the target has none, however cheap it was.
    std::optional<double> cost(Measure measure) const { return reached() ? (*this)[measure] : std::nullopt; }

    bool operator==(const Measures&) const = default;
};

/// All that the program knows of a measure. Columns, maps, limits and claims follow from it.
struct MeasureRow {
    Measure id{};
    std::string_view key;
    std::string_view title;
    double Measures::*value = nullptr;
    bool Measures::*isPresent = nullptr; ///< Null if it always is.
    int column = 0;           ///< Its place in reports. A new one comes last, since scripts count columns.
    std::string_view heading; ///< In the window's table; empty to leave it out there.
    std::string_view help;
    bool spansDecades = true; ///< Whether a logarithmic colour scale may suit it.
};

inline constexpr std::array measureTable{
    MeasureRow{.id = Measure::Effort,
               .key = "effort",
               .title = "effort",
               .value = &Measures::effort,
               .column = 2,
               .heading = "effort",
               .help = "The integral of the gain over time"},
    MeasureRow{.id = Measure::PeakGain,
               .key = "peak_gain",
               .title = "peak gain",
               .value = &Measures::peakGain,
               .column = 3,
               .heading = "peak",
               .help = "The highest gain"},
    MeasureRow{.id = Measure::FinalGain,
               .key = "g_end",
               .title = "final gain",
               .value = &Measures::gEnd,
               .column = 1,
               .help = "The gain at the horizon"},
    MeasureRow{.id = Measure::SettlingTime,
               .key = "settling_time",
               .title = "settling time",
               .value = &Measures::settlingTime,
               .isPresent = &Measures::endsInBand,
               .column = 4,
               .heading = "settles",
               .help = "The time from which x stays within 0.01 of the target",
               .spansDecades = false},
};

inline constexpr auto measureNames = namesIn(measureTable, &MeasureRow::key, "measure");
inline constexpr auto measureTitles = namesIn(measureTable, &MeasureRow::title, "measure");

inline constexpr auto measuresByColumn = [] {
    auto measures = measureNames.values();
    std::ranges::sort(measures, {},
                      [](Measure measure) { return measureTable[static_cast<std::size_t>(measure)].column; });
    return measures;
}();

inline const MeasureRow& rowOf(Measure measure) {
    return measureTable[static_cast<std::size_t>(measure)];
}

inline std::optional<double> Measures::operator[](Measure measure) const {
    const MeasureRow& row = rowOf(measure);
    if (row.isPresent != nullptr && !(this->*row.isPresent))
        return std::nullopt;
    return this->*row.value;
}

} // namespace gainplane
