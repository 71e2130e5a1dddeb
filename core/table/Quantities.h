#pragma once

#include "core/support/Names.h"

#include <optional>

namespace gainplane {

enum class DecimalMark { Point, Comma };
inline constexpr Names<DecimalMark, 2> decimalMarkNames{"decimal mark", {"point", "comma"}};

/// A number as a spreadsheet shows it: perhaps with its thousands set apart, and with a percent sign.
struct Quantity {
    double value = 0; ///< As it stands, so 5 for `5 %`.
    bool hasPercentSign = false;
    bool isAmbiguous = false;        ///< As `1,234` is, whose mark may be a decimal one or stand for thousands.
    std::optional<DecimalMark> mark; ///< The decimal mark that the cell shows its file to have.
};

/// `mark` decides only about an ambiguous cell. Without it, such a cell's own mark is taken as decimal.
std::optional<Quantity> quantityIn(std::string_view cell, std::optional<DecimalMark> mark = {});

} // namespace gainplane
