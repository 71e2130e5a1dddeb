#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace gainplane {

using Row = std::vector<std::string>;

/// A line of a file, which must outlive it.
struct TextLine {
    std::size_t number = 0; ///< From 1.
    std::string_view text;

    /// Its cells, trimmed and without their quotes, up to the last that is not empty.
    ///
    /// A space as the separator stands for any run of spaces and tabs. Quotes keep a cell whole, and so do the
    /// brackets of a tuple or a dictionary that Python has printed. A comment after the cells is left out.
    Row cells(char separator) const;

    /// Whether it ends inside quotes.
    bool leavesQuoteOpen(char separator) const;

    /// Throws InputError with the line's number.
    [[noreturn]] void refuse(const std::string& cause) const;
};

/// The lines that are not blank, without the spaces at their start. The text has line feeds.
std::vector<TextLine> linesOf(std::string_view text);

/// The line in which the byte at this offset stands.
TextLine lineAt(std::string_view text, std::size_t offset);

/// The number in a cell, with a decimal point or a decimal comma, or with Fortran's D before the exponent.
std::optional<double> numberIn(std::string_view cell);

inline bool isNumberCell(std::string_view cell) {
    return numberIn(cell).has_value();
}

/// Whether a cell is empty, or has one of the words by which programs say that a value is missing.
bool isMissing(std::string_view cell);

} // namespace gainplane
