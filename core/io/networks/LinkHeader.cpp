#include "core/io/networks/LinkHeader.h"

#include "core/io/networks/ColumnProfile.h"

#include <algorithm>
#include <map>
#include <span>

namespace gainplane {

namespace {

/// Whether the name in either of these columns comes again below, as a node's would and a heading's would not.
/// Copies of the whole line do not count, since files that were joined repeat their header.
bool comesAgain(const TextTable& table, std::size_t row, const ColumnPair& ends) {
    const Row cells = table.row(row);
    return std::ranges::any_of(ends, [&](std::size_t column) {
        return column < cells.size() && !cells[column].empty() &&
               table.holds(cells[column], row + 1, table.line(row).text);
    });
}

/// The name without the digits at its end: `p` of `p12`.
std::string stemOf(const std::string& name) {
    return name.substr(0, name.find_last_not_of("0123456789") + 1);
}

/// Whether the first row looks like a link although its nodes have no other link. It does if it holds a number, if
/// its names follow the pattern of the others, or if such isolated pairs are common in the table.
bool resemblesLinks(const Row& first, const ColumnProfile& profile) {
    std::map<std::string, int> mentions;
    bool sharesStem = false;
    for (const Row& cells : std::span(profile.rows()).subspan(1)) {
        for (std::size_t end = 0; end < std::min<std::size_t>(cells.size(), 2); ++end) {
            ++mentions[cells[end]];
            sharesStem =
                sharesStem || (stemOf(cells[end]) != cells[end] && stemOf(cells[end]) == stemOf(first[end]));
        }
    }

    const auto lonePairs =
        std::ranges::count_if(std::span(profile.rows()).subspan(1), [&mentions](const Row& cells) {
            return cells.size() >= 2 && mentions[cells[0]] == 1 && mentions[cells[1]] == 1;
        });
    const bool isSingleLetters = first[0].size() == 1 && std::ranges::all_of(mentions, [](const auto& entry) {
                                     return entry.first.size() == 1;
                                 });
    return std::ranges::any_of(first, isNumberCell) || sharesStem || isSingleLetters || profile.hasBraces() ||
           4 * lonePairs >= std::ssize(profile.rows()) - 1;
}

/// pandas gives unnamed columns the headings 0, 1, …. Those can be told from a link only if words stand below them.
bool countsColumnsOfWords(const TextTable& table) {
    const Row first = table.row(0);
    const Row second = table.row(1);
    return first.size() >= 2 && second.size() >= 2 && first[0] == "0" && first[1] == "1" && !numberIn(second[0]) &&
           !numberIn(second[1]) && !comesAgain(table, 0, {0, 1});
}

/// Many programs for contests and courses begin with the number of nodes and the number of links.
bool mayBeSizeLine(const TextTable& table, const ColumnProfile& profile) {
    const Row first = table.row(0);
    std::set<std::string> nodes;
    for (const Row& cells : std::span(profile.rows()).subspan(1))
        nodes.insert(cells.begin(), cells.begin() + std::min<std::ptrdiff_t>(std::ssize(cells), 2));

    const double nodeCount = numberIn(first[0]).value_or(0);
    const auto seen = static_cast<double>(nodes.size());
    return first.size() == 2 && numberIn(first[1]) == static_cast<double>(table.size() - 1) && table.size() > 3 &&
           (nodeCount == seen || (nodeCount > seen && !nodes.contains(first[0]) && !nodes.contains(first[1])) ||
            table.size() > 50);
}

} // namespace

std::optional<TableQuestion> takeLinkHeader(TextTable& table, const TableOptions& options) {
    const auto takeWithoutDoubt = [&table](std::size_t titles, bool hasHeader) {
        table.takeHeader(titles, hasHeader);
        return std::nullopt;
    };

    constexpr std::size_t mostTitles = 10;
    const std::size_t rowsSearched = std::min(options.skippedLines ? 1 : mostTitles, table.size());
    if (options.hasHeader == false || table.size() < 2)
        return takeWithoutDoubt(0, options.hasHeader.value_or(table.size() == 1 && namedEnds(table.row(0))));

    for (std::size_t row = 0; row < rowsSearched; ++row) {
        // A link between people called "i" and "j", or "parent" and "child", can stand anywhere.
        const auto ends = namedEnds(table.row(row));
        if (ends && !comesAgain(table, row, *ends) && (row == 0 || !comesAgain(table, row - 1, {0, 1})))
            return takeWithoutDoubt(row, true);
    }

    const std::size_t wordRows = std::min(table.rowsOfWordsOverNumbers(), rowsSearched);
    if (wordRows > 0 && !comesAgain(table, wordRows - 1, {0, 1}) &&
        (wordRows == 1 || !comesAgain(table, 0, {0, 1})))
        return takeWithoutDoubt(wordRows - 1, true);

    const Row first = table.row(0);
    const bool hasRowNames = first.size() >= 3 && first[0].empty();
    if (options.hasHeader == true || hasRowNames || countsColumnsOfWords(table) || first.size() < 2)
        return takeWithoutDoubt(0, first.size() >= 2 || options.hasHeader == true);

    const ColumnProfile profile(table);
    const auto ask = [&table](const std::string& text) {
        const TextLine line = table.line(0);
        table.takeHeader(0, true);
        return TableQuestion{TableQuestion::Topic::Header,
                             concat("line ", line.number, ", ", inQuotes(line.text), ", ", text)};
    };
    if (mayBeSizeLine(table, profile))
        return ask("may be a link, or the numbers of nodes and of links");
    if (comesAgain(table, 0, {0, 1}) || resemblesLinks(first, profile))
        return std::nullopt;

    const auto isHeading = [](const std::string& cell) {
        return namesAnEnd(cell) || namesAnAttribute(cell) || namesASecondKind(cell);
    };
    if (twinColumns(first) || std::ranges::any_of(first, isHeading))
        return takeWithoutDoubt(0, true);
    return ask("may be a header, or a link between two nodes that have no other");
}

} // namespace gainplane
