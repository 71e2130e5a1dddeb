#pragma once

#include "core/model/SettingRow.h"
#include "core/support/Names.h"

#include <algorithm>
#include <cstdint>

#include <optional>
#include <span>

namespace gainplane {

enum class Outcome : std::uint8_t { Reached, Elsewhere, Runaway, Unsettled, Failed };
inline constexpr Names<Outcome, 5> outcomeNames{"outcome",
                                                {"reached", "elsewhere", "runaway", "unsettled", "failed"}};

/// The costs of a run that can be mapped, limited and minimised.
enum class Measure { Effort, PeakGain, FinalGain, SettlingTime, Updates, FailureRate };

/// What a run came to. Kept small, since a sweep holds millions.
struct Measures {
    double xEnd = 0;
    double gEnd = 0;
    double effort = 0;
    double peakGain = 0;
    double settlingTime = 0; ///< Meaningful only if `endsInBand`.
    bool endsInBand = false;
    Outcome outcome = Outcome::Unsettled;
    bool isPeriodic = false; ///< Of an unsettled run, where cycles are looked for.
    bool hasUpdates = false;
    bool isMean = false; ///< Of an ensemble. The outcome is then its commonest.
    double updates = 0;  ///< Meaningful only if `hasUpdates`.

    // Meaningful only if `isMean`. The means of the runs that reach the target are 0 if none does.
    double failureRate = 0;
    double effortIfReached = 0;
    double peakGainIfReached = 0;
    double gEndIfReached = 0;

    bool reached() const { return outcome == Outcome::Reached; }

    std::optional<double> operator[](Measure measure) const;

    /// Of an ensemble, the mean over the runs that reach the target. One that fails can run away, and would then
    /// decide the mean of all. Of a single run, the measure itself.
    std::optional<double> ifReached(Measure measure) const;

    /// The measure as a cost. A run that misses the target has none, however cheap it was.
    std::optional<double> cost(Measure measure) const {
        return reached() || measure == Measure::FailureRate ? ifReached(measure) : std::nullopt;
    }

    bool operator==(const Measures&) const = default;
};

/// All that the program knows of a measure. Columns, maps, limits and claims follow from it.
struct MeasureRow {
    Measure id{};
    std::string_view key;
    std::string_view title;
    double Measures::*value = nullptr;
    double Measures::*valueIfReached = nullptr; ///< Null if a run that fails cannot swamp the mean.
    bool Measures::*isPresent = nullptr;        ///< Null if it always is.
    int column = 0;           ///< Its place in reports. A new one comes last, since scripts count columns.
    std::string_view heading; ///< In the window's table; empty to leave it out there.
    std::string_view help;
    bool spansDecades = true; ///< Whether a logarithmic colour scale may suit it.
    Need need;                ///< Reports have its column only for a model that meets this.
    int format = 1;           ///< The file format that brought it.
};

inline constexpr std::array measureTable{
    MeasureRow{.id = Measure::Effort,
               .key = "effort",
               .title = "effort",
               .value = &Measures::effort,
               .valueIfReached = &Measures::effortIfReached,
               .column = 2,
               .heading = "effort",
               .help = "The integral of the gain over time"},
    MeasureRow{.id = Measure::PeakGain,
               .key = "peak_gain",
               .title = "peak gain",
               .value = &Measures::peakGain,
               .valueIfReached = &Measures::peakGainIfReached,
               .column = 3,
               .heading = "peak",
               .help = "The highest gain"},
    MeasureRow{.id = Measure::FinalGain,
               .key = "g_end",
               .title = "final gain",
               .value = &Measures::gEnd,
               .valueIfReached = &Measures::gEndIfReached,
               .column = 1,
               .help = "The gain at the horizon"},
    MeasureRow{.id = Measure::SettlingTime,
               .key = "settling_time",
               .title = "settling time",
               .value = &Measures::settlingTime,
               .isPresent = &Measures::endsInBand,
               .column = 4,
               .heading = "settles",
               .help = "The time from which x stays within the band around the target",
               .spansDecades = false},
    MeasureRow{.id = Measure::Updates,
               .key = "updates",
               .title = "updates",
               .value = &Measures::updates,
               .isPresent = &Measures::hasUpdates,
               .column = 5,
               .heading = "updates",
               .help = "How often a new gain is enacted",
               .need = {[](const Model& model) { return model.controller.limitsInForce().updates(); },
                        "a period or a trigger"},
               .format = 2},
    MeasureRow{.id = Measure::FailureRate,
               .key = "failure_rate",
               .title = "failure rate",
               .value = &Measures::failureRate,
               .isPresent = &Measures::isMean,
               .column = 6,
               .help = "The share of runs that do not reach the target",
               .spansDecades = false,
               .need = needsRandomness,
               .format = 2},
};

inline constexpr auto measureNames = namesIn(measureTable, &MeasureRow::key, "measure");
inline constexpr auto measureTitles = namesIn(measureTable, &MeasureRow::title, "measure");

/// Reports of ensembles give these once more, as `NAME_if_reached`.
inline constexpr std::array reportedIfReached{Measure::Effort, Measure::PeakGain};
inline constexpr std::string_view ifReachedSuffix = "_if_reached";

inline constexpr auto measuresByColumn = [] {
    auto measures = measureNames.values();
    std::ranges::sort(measures, {},
                      [](Measure measure) { return measureTable[static_cast<std::size_t>(measure)].column; });
    return measures;
}();

inline const MeasureRow& rowOf(Measure measure) {
    return measureTable[static_cast<std::size_t>(measure)];
}

/// Those that any of the models has, in the order of the columns.
inline std::vector<Measure> measuresOf(std::span<const Model> models) {
    std::vector<Measure> measures;
    std::ranges::copy_if(measuresByColumn, std::back_inserter(measures), [models](Measure measure) {
        return std::ranges::any_of(models, rowOf(measure).need.isMetBy);
    });
    return measures;
}

inline std::optional<double> Measures::operator[](Measure measure) const {
    const MeasureRow& row = rowOf(measure);
    if (row.isPresent != nullptr && !(this->*row.isPresent))
        return std::nullopt;
    return this->*row.value;
}

inline std::optional<double> Measures::ifReached(Measure measure) const {
    const auto member = rowOf(measure).valueIfReached;
    if (!isMean || member == nullptr)
        return (*this)[measure];
    return failureRate < 1 ? std::optional(this->*member) : std::nullopt;
}

/// The title of what `ifReached` gives.
inline std::string costTitle(Measure measure, bool isMean) {
    return concat(measureTitles[measure], isMean && rowOf(measure).valueIfReached != nullptr ? " if reached" : "");
}

} // namespace gainplane
