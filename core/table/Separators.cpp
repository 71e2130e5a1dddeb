#include "core/table/Separators.h"

#include <algorithm>

namespace gainplane {

namespace {

bool isWholeNumber(const std::string& cell) {
    return !cell.empty() && std::ranges::all_of(cell, isDigit);
}

/// Whether commas are only those of decimals, as in `ada ben 0,5`.
bool hasOnlyDecimalCommas(const TextLine& line) {
    const Row words = line.cells(' ');
    return words.size() >= 3 && std::ranges::all_of(words, [](const std::string& word) {
               return word.find(',') == npos || (numberIn(word) && !word.ends_with(',') && !word.starts_with(','));
           });
}

bool splits(const TextLine& line, Separator separator) {
    return line.cells(signOf(separator)).size() >= 2 &&
           !(separator == Separator::Comma && hasOnlyDecimalCommas(line));
}

} // namespace

char signOf(Separator separator) {
    return std::string_view(",;\t |")[static_cast<std::size_t>(separator)];
}

bool isMarkedAsComment(const TextLine& line) {
    return std::ranges::any_of(std::array{"#", "%", "//", "sep=", "\"sep="},
                               [&line](const char* mark) { return line.text.starts_with(mark); });
}

Separator recogniseSeparator(const std::vector<TextLine>& lines) {
    for (const Separator separator : separatorNames.values())
        if (!lines.empty() && lines.front().text == "sep=" + std::string(1, signOf(separator)))
            return separator;

    // The rows that a spreadsheet leaves empty have only separators.
    constexpr std::size_t mostSampled = 200;
    const bool hasPlainLines = !std::ranges::all_of(lines, isMarkedAsComment);
    std::vector<TextLine> sample;
    for (auto line = lines.begin(); line != lines.end() && sample.size() < mostSampled; ++line)
        if (!(hasPlainLines && isMarkedAsComment(*line)) && line->text.find_first_not_of(",;\t \"") != npos)
            sample.push_back(*line);

    const auto holdsForMost = [&sample](const auto& test) {
        return 2 * std::ranges::count_if(sample, test) > std::ssize(sample);
    };

    // Names can hold spaces and numbers commas, so those two come last. But two whole numbers with a gap between
    // them are two cells, and a file of them may mix tabs with spaces.
    const auto beginsWithTwoNumbers = [](const TextLine& line) {
        const Row words = line.cells(' ');
        return words.size() >= 2 && isWholeNumber(words[0]) && isWholeNumber(words[1]);
    };
    const bool allHaveTabs = std::ranges::all_of(sample, [](const TextLine& line) {
        const Row cells = line.cells('\t');
        return cells.size() >= 2 && !(isWholeNumber(cells[0].substr(0, 1)) && cells[0].find(' ') != npos);
    });
    if (holdsForMost(beginsWithTwoNumbers) && !allHaveTabs)
        return Separator::Space;

    for (const Separator separator : {Separator::Tab, Separator::Semicolon, Separator::Comma})
        if (holdsForMost([separator](const TextLine& line) { return splits(line, separator); }))
            return separator;

    // Names in biology hold bars, so a bar separates only where spaces do not.
    const auto isSplitByBars = [](const TextLine& line) {
        return splits(line, Separator::Bar) && (line.cells(' ').size() < 2 || line.text.find(" | ") != npos);
    };
    return holdsForMost(isSplitByBars) ? Separator::Bar : Separator::Space;
}

} // namespace gainplane
