#include "core/table/Quantities.h"

#include "core/table/TextLine.h"

#include <algorithm>

namespace gainplane {

namespace {

bool isDigits(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, isDigit);
}

/// Whether a whole number has this sign before each three digits.
bool isGroupedBy(std::string_view whole, char sign) {
    const std::vector<std::string> groups =
        split(whole.substr(whole.starts_with('-') ? 1 : 0), std::string(1, sign));
    const auto isTriple = [](const std::string& group) { return group.size() == 3 && isDigits(group); };
    return groups.size() > 1 && isDigits(groups[0]) && groups[0].size() <= 3 && groups[0][0] != '0' &&
           std::all_of(groups.begin() + 1, groups.end(), isTriple);
}

DecimalMark markOf(char sign) {
    return sign == ',' ? DecimalMark::Comma : DecimalMark::Point;
}

std::optional<Quantity> groupedQuantityIn(const std::string& text, std::optional<DecimalMark> mark) {
    for (const char sign : {',', '.', ' '}) {
        const std::string_view decimalSigns = sign == ' ' ? ".," : std::string_view(sign == ',' ? "." : ",");
        const std::size_t end = text.find_first_of(decimalSigns);
        if (!isGroupedBy(std::string_view(text).substr(0, end), sign) || text.find(sign, end) != npos)
            continue;

        const bool isAmbiguous = sign != ' ' && end == npos && std::ranges::count(text, sign) == 1;
        const bool isDecimal = isAmbiguous && mark.value_or(markOf(sign)) == markOf(sign);
        const auto value = numberIn(isDecimal ? text : replaced(text, {std::string(1, sign)}, ""));
        if (!value)
            return std::nullopt;

        Quantity quantity{.value = *value, .isAmbiguous = isAmbiguous};
        if (end != npos || (sign != ' ' && !isAmbiguous))
            quantity.mark = markOf(end != npos ? text[end] : decimalSigns.front());
        return quantity;
    }
    return std::nullopt;
}

} // namespace

std::optional<Quantity> quantityIn(std::string_view cell, std::optional<DecimalMark> mark) {
    constexpr std::size_t longest = 64;
    if (cell.size() > longest)
        return std::nullopt;

    const bool hasPercentSign = cell.ends_with('%');
    std::string text = hasPercentSign ? trimmed(cell.substr(0, cell.size() - 1)) : std::string(cell);
    if (text.find_first_not_of("0123456789.,-") != npos)
        text = replaced(text, {"\u00a0", "\u202f", "\u2009", "'", "’"}, " ");

    std::optional<Quantity> quantity =
        text.find_first_of(" .,") <= 4 ? groupedQuantityIn(text, mark) : std::nullopt;
    if (const auto value = quantity ? std::nullopt : numberIn(text)) {
        const std::size_t at = text.find_first_of(".,");
        quantity = Quantity{.value = *value, .mark = at != npos ? std::optional(markOf(text[at])) : std::nullopt};
    }
    if (quantity)
        quantity->hasPercentSign = hasPercentSign;
    return quantity;
}

} // namespace gainplane
