#include "core/io/networks/LinkTable.h"

#include "core/io/networks/LinkCollector.h"
#include "core/io/networks/MatrixTable.h"

#include <algorithm>
#include <cmath>

namespace gainplane {

namespace {

/// A number in a column after the ends, or in the attributes that NetworkX writes there.
std::optional<double> weightIn(const Row& cells, std::size_t firstColumn) {
    constexpr std::string_view key = "'weight': ";
    for (std::size_t column = firstColumn; column < cells.size(); ++column) {
        std::string_view cell = cells[column];
        if (const std::size_t at = cell.find(key); at != npos)
            cell = cell.substr(at + key.size(), cell.find_first_of(",}", at) - at - key.size());
        if (const auto number = numberIn(cell))
            return number;
    }
    return std::nullopt;
}

RawNetwork readEdges(const TextTable& table, const TableShape& shape) {
    LinkCollector links;
    for (std::size_t index = 0; index < table.size(); ++index) {
        const Row cells = table.row(index);
        const TextLine& line = table.line(index);
        Link link{};

        for (std::size_t end = 0; end < link.size(); ++end) {
            const std::size_t column = shape.ends[end];
            if (column >= cells.size() || cells[column].empty())
                line.refuse(concat("a link needs two nodes, and ", inQuotes(line.text), " does not have them"));

            // No cell begins with a line feed, so that prefix keeps the names of the two kinds of node apart.
            const bool isSecondKind = shape.layout == TableLayout::TwoModeEdges && end == 1;
            link[end] = links.nodeNamed((isSecondKind ? "\n" : "") + nodeNameIn(cells[column]));
        }

        const std::optional<std::size_t> column = shape.linkIfNotZero;
        if (!column || (*column < cells.size() && matrixEntryIn(cells[*column]) != 0.0))
            links.add(link, weightIn(cells, std::ranges::max(shape.ends) + 1));
    }
    return links.finish(false);
}

/// Each row has a node in its first column, and its neighbours from `firstNeighbour` on.
RawNetwork readNeighbours(const TextTable& table, std::size_t firstNeighbour) {
    LinkCollector links;
    for (std::size_t index = 0; index < table.size(); ++index) {
        Row cells = table.row(index);
        if (cells.empty() || cells[0].empty() || (firstNeighbour == 2 && cells.size() == 2))
            table.line(index).refuse(concat(inQuotes(table.line(index).text), " lacks a node"));

        // As in `1: 2 3`. With commas between the neighbours, the first of them is in the node's cell.
        if (const std::size_t colon = (cells[0] + " ").find(": "); colon != npos && firstNeighbour == 1) {
            cells.insert(cells.begin() + 1, trimmed(cells[0].substr(colon + 1)));
            cells[0].resize(colon);
        }

        const Agent node = links.nodeNamed(nodeNameIn(cells[0]));
        for (std::size_t column = firstNeighbour; column < cells.size(); ++column)
            if (!cells[column].empty())
                links.add({node, links.nodeNamed(nodeNameIn(cells[column]))});
    }
    return links.finish(false);
}

} // namespace

std::string nodeNameIn(const std::string& cell) {
    constexpr double mostExact = 1e15;
    const std::optional<double> number = cell.find_first_of(".,") != npos ? numberIn(cell) : std::nullopt;
    if (number && *number == std::floor(*number) && std::abs(*number) < mostExact)
        return std::to_string(std::llround(*number));
    return cell;
}

RawNetwork readLinks(const TextTable& table, const TableShape& shape) {
    switch (shape.layout) {
    case TableLayout::Neighbours: return readNeighbours(table, 1);
    case TableLayout::Relations: return readNeighbours(table, 2);
    case TableLayout::Matrix: return readMatrix(table);
    case TableLayout::TwoModeMatrix: return readTwoModeMatrix(table);
    case TableLayout::Edges:
    case TableLayout::TwoModeEdges: break;
    }
    return readEdges(table, shape);
}

} // namespace gainplane
