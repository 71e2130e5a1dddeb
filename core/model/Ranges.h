#pragma once

#include "core/model/Setting.h"

#include <map>
#include <span>

namespace gainplane {

inline constexpr std::size_t mostRanges = 6;

/// The file format that brought ranges.
inline constexpr int formatOfRanges = 3;

/// An interval for each setting that is not known exactly. The model's own values are the nominal ones.
using Ranges = std::map<Setting, Range>;

/// One point of the ranges, from one of the starts.
struct Case {
    std::map<Setting, double> values; ///< Of every ranged setting, and of x0 and g0.
    std::size_t start = 0;            ///< The index of the start that it came from.

    void applyTo(Model& model, Start& from) const;
    Model appliedTo(Model model) const;

    /// As in "a = 1.3, x(0) = 0.8", for these settings only. The numbers can be typed as they stand.
    std::string describe(const std::vector<Setting>& settings) const;

    bool operator==(const Case&) const = default;
};

/// The seed and the number of runs say how a model is sampled, so they are no unknowns of it.
bool canBeRanged(Setting setting);

/// Returns the range. Throws InputError if it is reversed or past a limit, or if the setting cannot have one.
Range checkedRange(Setting setting, const Range& range);

/// Reads "0.8:1.3", "0.8 to 1.3", "0.8..1.3" or "1 ± 0.2". Absent if the text has none of these forms. Throws
/// InputError for an end that is missing or no number.
std::optional<Range> readInterval(std::string_view text);

/// Whatever is switched on in some case, such as chance or a period, is on in this one.
Model atHighEnds(Model model, const Ranges& ranges);

/// As in "a from 0.8 to 1.3, d from 0.9 to 1.2".
std::string describeRanges(const Ranges& ranges);

/// The starts in the ranges that no controller can steer, as in "x(0) = 1 or g(0) = 0". Empty if there are none.
std::string edgeStartsIn(const Ranges& ranges);

/// A sentence for each range that has no effect, or that leaves out the value of the model or the first start.
std::vector<std::string> caveatsOfRanges(const Ranges& ranges, const Model& model, std::span<const Start> starts);

} // namespace gainplane
