#include "core/io/networks/MatrixTable.h"

#include "core/io/networks/LinkCollector.h"
#include "core/table/Separators.h"
#include "core/table/TextDecoding.h"

#include <algorithm>
#include <map>

namespace gainplane {

namespace {

/// The rows of a table from `firstRow` on, as a matrix that may have a name before each row.
struct MatrixCells {
    struct Entry {
        Agent row = 0;
        Agent column = 0;
        double value = 0;

        auto operator<=>(const Entry&) const = default; // NOLINT(modernize-use-nullptr): it mistakes the implicit 0
    };

    Row rowNames;
    std::vector<Entry> entries; ///< Those that are not 0, row by row.

    /// Throws InputError with the line.
    MatrixCells(const TextTable& table, std::size_t firstRow, bool hasNames, std::size_t width) {
        const std::size_t firstColumn = hasNames ? 1 : 0;
        for (std::size_t index = firstRow; index < table.size(); ++index) {
            const Row cells = table.row(index);
            if (cells.size() > firstColumn + width)
                table.line(index).refuse(concat("the row has ", cells.size() - firstColumn,
                                                " entries, and the matrix has ", width, " columns"));
            if (hasNames)
                rowNames.push_back(cells.empty() ? "" : composed(cells[0]));

            for (std::size_t column = firstColumn; column < cells.size(); ++column) {
                const std::optional<double> entry = matrixEntryIn(cells[column]);
                if (!entry)
                    table.line(index).refuse(inQuotes(cells[column]) + " is no entry of a matrix");
                if (entry != 0.0)
                    entries.push_back({static_cast<Agent>(index - firstRow),
                                       static_cast<Agent>(column - firstColumn), entry.value_or(0)});
            }
        }
    }

    /// If the columns have the names of the rows, in any order, this puts them in the order of the rows.
    bool matchColumnsTo(const Row& columnNames) {
        std::map<std::string, Agent> places;
        for (const std::string& name : rowNames)
            places.try_emplace(name, static_cast<Agent>(places.size()));

        std::vector<Agent> moved;
        for (const std::string& name : columnNames)
            if (const auto place = places.extract(composed(name)))
                moved.push_back(place.mapped());
        if (moved.empty() || moved.size() != rowNames.size() || moved.size() != columnNames.size())
            return false;

        for (Entry& entry : entries)
            entry.column = moved[entry.column];
        std::sort(entries.begin(), entries.end());
        return true;
    }

    bool isSymmetric() const {
        return std::ranges::all_of(entries, [this](const Entry& entry) {
            return std::binary_search(entries.begin(), entries.end(), Entry{entry.column, entry.row, entry.value});
        });
    }
};

std::size_t widestRow(const TextTable& table, std::size_t firstRow, std::size_t mostRows) {
    std::size_t widest = 0;
    for (std::size_t index = firstRow; index < table.size() && index - firstRow < mostRows; ++index)
        widest = std::max(widest, table.row(index).size());
    return widest;
}

/// Drops the corner cell above the rows' names, if the header has one.
Row columnNamesIn(Row header, std::size_t columns) {
    if (header.size() > columns)
        header.erase(header.begin());
    return header;
}

/// For rows named 1, 2, …, R names the columns V1, V2, … or X1, X2, …. It also turns spaces and hyphens into dots.
bool endAlike(const Row& columnNames, const Row& rowNames) {
    return std::ranges::equal(columnNames, rowNames, [](const std::string& column, const std::string& row) {
        return column.ends_with(row) || replaced(row, {" ", "-"}, ".") == column;
    });
}

/// A header of numbers counts from 0 or from 1.
bool isCounting(const Row& cells) {
    const double first = cells.empty() ? 2 : numberIn(cells[0]).value_or(2);
    for (std::size_t column = 0; column < cells.size(); ++column)
        if (first > 1 || numberIn(cells[column]) != first + static_cast<double>(column))
            return false;
    return cells.size() > 1;
}

/// Whether every row is as long as the matrix is wide, counting empty cells, or else as long as in a lower
/// triangle. The rows of an adjacency list are neither.
bool hasWholeRows(const TextTable& table, std::size_t firstRow, std::size_t width) {
    const char separator = signOf(table.separator());
    for (std::size_t index = firstRow; index < table.size(); ++index) {
        const std::size_t cells = table.row(index).size();
        const bool endsInEmptyCells = separator != ' ' && table.line(index).text.ends_with(separator);
        if (cells < width && !endsInEmptyCells && cells + (table.size() - 1 - index) != width)
            return false;
    }
    return true;
}

std::optional<MatrixFit> fitWith(const TextTable& table, bool hasHeader, bool hasNames) {
    const std::size_t firstRow = hasHeader ? 1 : 0;
    const std::size_t side = table.size() - firstRow;
    const Row header = hasHeader ? table.row(0) : Row();
    const Row columnNames = columnNamesIn(header, hasNames ? side : side + 1);
    const std::size_t width = hasNames ? side + 1 : side;
    const bool hasShape = hasHeader ? columnNames.size() == side : widestRow(table, 0, 200) == width;
    if (side < (hasHeader && hasNames ? 2 : 3) || !hasShape ||
        (hasNames && widestRow(table, firstRow, 200) <= side && header.size() == side) ||
        !hasWholeRows(table, firstRow, width))
        return std::nullopt;

    std::optional<MatrixCells> cells;
    try {
        cells.emplace(table, firstRow, hasNames, side);
    } catch (const InputError&) {
        return std::nullopt;
    }

    const bool namesMatch =
        hasHeader && hasNames && (cells->matchColumnsTo(columnNames) || endAlike(columnNames, cells->rowNames));
    const bool hasWordsForNames = namesMatch && !numberIn(cells->rowNames.front());
    const bool hasEmptyDiagonal =
        std::ranges::none_of(cells->entries, [](const auto& entry) { return entry.row == entry.column; });
    const bool isBinary = std::ranges::all_of(cells->entries, [](const auto& entry) { return entry.value == 1; });
    const bool isSymmetric = cells->isSymmetric();

    // Rows and columns with other names may be two kinds of node that happen to be as many.
    const bool mayBeTwoMode = hasHeader && hasNames && !namesMatch && !(isSymmetric && hasEmptyDiagonal);
    if (hasWordsForNames ||
        (side >= 3 && !mayBeTwoMode && (hasEmptyDiagonal || isBinary || (isSymmetric && side >= 4))))
        return MatrixFit{hasHeader, !(!hasHeader && !hasNames && side >= 4 && isCounting(table.row(0)))};

    // Three or four links with as many columns are an ordinary edge list.
    if (side >= 5 || (side >= 3 && (namesMatch || cells->entries.size() + side <= side * side)))
        return MatrixFit{hasHeader, false};
    return std::nullopt;
}

} // namespace

std::optional<double> matrixEntryIn(const std::string& cell) {
    if (const auto number = numberIn(cell))
        return number;

    const std::string word = nameKey(cell);
    if (isMissing(cell) || word == "false")
        return 0;
    return word == "true" || word == "x" ? std::optional(1.0) : std::nullopt;
}

std::optional<MatrixFit> fitAsMatrix(const TextTable& table) {
    if (table.size() < 3)
        return std::nullopt;

    const Row first = table.row(0);
    const auto isWord = [](const std::string& cell) { return !matrixEntryIn(cell); };
    const bool hasEmptyCorner = first.size() > 1 && first[0].empty() && std::ranges::count(first, "") == 1;
    const bool mayHaveHeader =
        (first.size() > 1 && isWord(first[1])) || hasEmptyCorner || isCounting(first) ||
        (first.size() > 1 && isWord(first[0]) && isCounting({first.begin() + 1, first.end()}));
    std::optional<MatrixFit> best;

    for (const auto& [hasHeader, hasNames] :
         {std::pair{true, true}, {true, false}, {false, false}, {false, true}}) {
        const bool cornerIsEntry = hasHeader && hasNames && first.size() == table.size() && numberIn(first[0]);
        if ((hasHeader && !mayHaveHeader) || cornerIsEntry)
            continue;

        const std::optional<MatrixFit> fit = fitWith(table, hasHeader, hasNames);
        if (fit && (!best || (fit->isCertain && !best->isCertain)))
            best = fit;
    }
    return best;
}

RawNetwork readMatrix(const TextTable& table) {
    const std::size_t side = table.size();
    const std::size_t widest = std::max(widestRow(table, 0, side), table.header().size());
    const bool hasNames = widest > side;
    if (side > 0 && (widest < side || widest > side + 1))
        table.line(0).refuse(concat("an adjacency matrix is square, and this has ", counted(side, "row"), " and ",
                                    counted(widest, "column")));

    MatrixCells cells(table, 0, hasNames, side);
    cells.matchColumnsTo(columnNamesIn(table.header(), side));

    const bool isSymmetric = cells.isSymmetric();
    LinkCollector links;
    for (const auto& [row, column, value] : cells.entries)
        if (!isSymmetric || row <= column)
            links.add({row, column}, value);
    return links.finish(!isSymmetric, side);
}

RawNetwork readTwoModeMatrix(const TextTable& table) {
    const std::size_t widest = std::max(widestRow(table, 0, table.size()), table.header().size());
    const std::vector<Row> rows = table.sample(200);
    const bool hasNames =
        (!table.header().empty() && table.header().front().empty()) ||
        std::ranges::any_of(rows, [](const Row& cells) { return !cells.empty() && !matrixEntryIn(cells[0]); });
    const std::size_t width = widest - (hasNames ? 1 : 0);

    LinkCollector links;
    for (const auto& [row, column, value] : MatrixCells(table, 0, hasNames, width).entries)
        links.add({row, static_cast<Agent>(table.size() + column)}, value);
    return links.finish(false, table.size() + width);
}

} // namespace gainplane
