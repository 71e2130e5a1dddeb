#pragma once

#include "core/model/Aim.h"
#include "core/model/Measure.h"
#include "ui/compute/AxisScale.h"

#include <bitset>
#include <map>
#include <span>

namespace gainplane {

/// A grid of results as shades: a step of the colour scale where the target is reached, and else the outcome.
struct CellImage {
    static constexpr int scaleSteps = 224;
    static constexpr int aboveScale = scaleSteps + outcomeNames.names.size();
    static constexpr int belowScale = aboveScale + 1;
    static constexpr int periodic = belowScale + 1;
    static constexpr int firstAttractor = periodic + 1;
    static constexpr int lastShade = 255;

    static std::uint8_t shadeOf(Outcome outcome) {
        return static_cast<std::uint8_t>(scaleSteps + static_cast<int>(outcome));
    }

    int columns = 0;
    int rows = 0;
    std::vector<std::uint8_t> shades; ///< Column by column, each from the bottom.
    std::optional<Measure> measure;
    /// Absent if the cells are shaded by outcome alone, or none reaches the target.
    std::optional<AxisScale> scale;
    std::bitset<lastShade + 1> hasShade; ///< Whether some cell has it.

    std::map<int, double> attractors; ///< The share at which the runs of a shade end.

    std::uint8_t at(int column, int row) const {
        return shades[static_cast<std::size_t>(column) * static_cast<std::size_t>(rows) +
                      static_cast<std::size_t>(row)];
    }
};

/// The range of a measure over the bulk of the cells that reach the target: all of them, unless a few are so far
/// out that the rest would get one colour. A logarithmic one leaves out zeros.
std::optional<Range> rangeOfCosts(const std::vector<Measures>& cells, Measure measure, bool logarithmic);

/// A cell that ends elsewhere, but within the band of one of the `attractors`, gets that one's shade.
CellImage shadeCells(const std::vector<Measures>& cells, int columns, std::optional<Measure> measure,
                     bool logarithmic, std::span<const Aim> attractors = {});

} // namespace gainplane
