#include "core/io/networks/GraphFormats.h"
#include "core/io/networks/LinkCollector.h"
#include "core/io/networks/NumberedNodes.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace gainplane {

namespace {

/// The entry that begins in this column: a number, or the size of a complex one. None in a pattern, which lists
/// only the places that are not 0.
std::optional<double> marketEntryIn(const TextLine& line, const Row& cells, std::size_t column) {
    std::optional<double> entry;
    for (; column < cells.size(); ++column) {
        const std::optional<double> part = numberIn(cells[column]);
        if (!part)
            line.refuse(inQuotes(cells[column]) + " is not a number");
        entry = entry ? std::hypot(*entry, *part) : part;
    }
    return entry;
}

/// An array lists each column from the top, or from the diagonal if it is symmetric, or from below that if skew.
void readArray(std::span<const TextLine> lines, const TextLine& sizeLine, Agent nodes, const std::string& banner,
               LinkCollector& links) {
    const bool isGeneral = banner.find("general") != npos;
    const Agent belowDiagonal = banner.find("skew") != npos ? 1 : 0;
    const std::size_t side = nodes - std::min(nodes, belowDiagonal);
    if (const std::size_t needed = isGeneral ? side * side : side * (side + 1) / 2; lines.size() != needed)
        sizeLine.refuse(concat("such a matrix has ", needed, " entries, but the file has ", lines.size()));

    auto line = lines.begin();
    for (Agent column = 1; column <= nodes; ++column)
        for (Agent row = isGeneral ? 1 : column + belowDiagonal; row <= nodes; ++row, ++line)
            if (const auto entry = marketEntryIn(*line, line->cells(' '), 0); entry != 0.0)
                links.add({row, column}, entry);
}

} // namespace

RawNetwork readMatrixMarket(std::string_view text, Warnings& /*warnings*/) {
    std::vector<TextLine> lines = linesOf(text);
    const std::string banner = lines.empty() ? "" : nameKey(lines.front().text);
    std::erase_if(lines,
                  [](const TextLine& line) { return line.text.starts_with('%') || line.text.starts_with('#'); });
    if (lines.empty())
        throw InputError("the line with the size of the matrix is missing");

    const TextLine& sizeLine = lines.front();
    const Row size = sizeLine.cells(' ');
    const Agent nodes = countIn(sizeLine, size, 0);
    if (countIn(sizeLine, size, 1) != nodes)
        sizeLine.refuse("the matrix of a network must be square");

    LinkCollector links;
    const auto entries = std::span(lines).subspan(1);
    if (banner.find("array") != npos) {
        readArray(entries, sizeLine, nodes, banner, links);
    } else {
        for (const TextLine& line : entries) {
            const Row cells = line.cells(' ');
            const Link link{nodeIn(line, cells, 0, nodes), nodeIn(line, cells, 1, nodes)};
            if (const auto entry = marketEntryIn(line, cells, 2); entry != 0.0)
                links.add(link, entry);
        }

        if (const Agent promised = countIn(sizeLine, size, 2); promised != entries.size())
            sizeLine.refuse(concat("it announces ", promised, " entries, but the file has ", entries.size()));
    }
    return links.finish(banner.find("general") != npos, nodes);
}

} // namespace gainplane
