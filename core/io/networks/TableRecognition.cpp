#include "core/io/networks/TableRecognition.h"

#include "core/io/networks/ColumnProfile.h"
#include "core/io/networks/LinkHeader.h"
#include "core/io/networks/MatrixTable.h"
#include "core/support/Lists.h"
#include "core/table/TextDecoding.h"

#include <algorithm>
#include <cmath>

namespace gainplane {

namespace {

using Topic = TableQuestion::Topic;

TableShape asking(TableLayout guess, Topic topic, std::string text, const ColumnPair& ends = {0, 1}) {
    return {.layout = guess, .ends = ends, .question = TableQuestion{topic, std::move(text)}};
}

/// A number counts the columns from 1, also where the headings are numbers.
std::size_t columnNamed(const TextTable& table, const std::string& name) {
    const Row& header = table.header();
    const std::size_t columns = std::max(header.size(), table.size() > 0 ? table.row(0).size() : 0);
    if (const auto number = numberIn(name);
        number && *number >= 1 && *number <= static_cast<double>(columns) && *number == std::floor(*number))
        return static_cast<std::size_t>(*number) - 1;

    const auto keyOf = [](const std::string& heading) { return nameKey(composed(heading)); };
    const auto found = std::ranges::find(header, keyOf(name), keyOf);
    if (found == header.end() || name.empty())
        throw InputError(concat("there is no column ", inQuotes(name), "; give a number from 1 to ", columns,
                                header.empty() ? "" : ", or one of " + inQuotes(joined(header, ", "))));
    return static_cast<std::size_t>(found - header.begin());
}

TableShape shapeWithColumns(const TextTable& table, TableLayout layout, const Row& columns) {
    if (columns.size() < 2 || columns.size() > 3)
        throw InputError("name two columns for the ends of a link, and at most one more in which 0 means no link");

    TableShape shape{layout, {columnNamed(table, columns[0]), columnNamed(table, columns[1])}};
    if (shape.ends[0] == shape.ends[1])
        throw InputError("the two ends of a link must be in two columns");
    if (columns.size() == 3)
        shape.linkIfNotZero = columnNamed(table, columns[2]);
    return shape;
}

/// Recognises an adjacency list: each node begins one row, and the rest of that row holds other nodes.
std::optional<TableShape> asAdjacencyList(const ColumnProfile& profile) {
    const auto hasColon = [](const Row& cells) { return !cells.empty() && (cells[0] + " ").find(": ") != npos; };
    if (std::ranges::all_of(profile.rows(), hasColon) && profile.hasNoRepeats(0))
        return TableShape{TableLayout::Neighbours};
    if (profile.widest() < 3 || !profile.hasNoRepeats(0))
        return std::nullopt;

    // Rows of different lengths suggest an adjacency list, even if some neighbours have no row of their own.
    std::set<std::size_t> lengths;
    bool namesOnlyNodes = true;
    for (const Row& cells : profile.rows()) {
        if (std::set(cells.begin(), cells.end()).size() < cells.size())
            return std::nullopt;

        lengths.insert(cells.size());
        for (std::size_t column = 2; column < cells.size(); ++column)
            namesOnlyNodes = namesOnlyNodes && (profile.namesIn(0).contains(cells[column]) ||
                                                profile.namesIn(1).contains(cells[column]));
    }

    if (lengths.size() == 1 && profile.overlap({0, 1}) < 0.3)
        return std::nullopt;
    if (!namesOnlyNodes &&
        (lengths.size() < 2 || profile.hasFractions(2) || profile.isNumeric(2) != profile.isNumeric(1)))
        return std::nullopt;
    return asking(TableLayout::Neighbours, Topic::Layout,
                  "each row may be one link with further columns, or a node with all its neighbours");
}

/// Recognises a matrix that is not square, or that has lost a row, by its many zeros.
std::optional<TableShape> asTwoModeMatrix(const ColumnProfile& profile) {
    std::size_t entries = 0;
    std::size_t zeros = 0;
    bool isBinary = true;
    for (const Row& cells : profile.rows()) {
        for (std::size_t column = 1; column < cells.size(); ++column, ++entries) {
            const std::optional<double> entry = matrixEntryIn(cells[column]);
            if (!entry)
                return std::nullopt;
            zeros += entry == 0.0 ? 1 : 0;
            isBinary = isBinary && (entry == 0.0 || entry == 1.0);
        }
    }

    const bool hasManyZeros =
        3 * zeros >= entries && (profile.loops({0, 1}) > 0 || profile.widest() > 4 || !profile.isNumeric(0));
    if (profile.widest() < 3 || zeros == 0 || !(hasManyZeros || (isBinary && profile.rows().size() >= 3)))
        return std::nullopt;
    return asking(TableLayout::TwoModeMatrix, Topic::Layout,
                  "with so many zeros this may be a matrix, though not a square one, and no list of links");
}

/// One stray cell or column must not turn a matrix into a list of links.
std::optional<TableShape> asFlawedMatrix(const TextTable& table, const ColumnProfile& profile) {
    const std::size_t side = profile.widest();
    if (std::min(table.size(), side) < 4 || table.size() > side + 1 || side > table.size() + 2)
        return std::nullopt;

    std::size_t entries = 0;
    std::size_t zeros = 0;
    for (const Row& cells : profile.rows()) {
        for (const std::string& cell : cells) {
            const std::optional<double> entry = matrixEntryIn(cell);
            entries += entry ? 1 : 0;
            zeros += entry == 0.0 ? 1 : 0;
        }
    }
    if (2 * entries < profile.rows().size() * side || zeros + 1 < profile.rows().size())
        return std::nullopt;
    return asking(TableLayout::Matrix, Topic::Layout,
                  "the table is nearly square and has a zero for each row, so it may be an adjacency matrix with a "
                  "stray cell or column");
}

/// Another pair of columns that is more likely to hold the ends of the links, since the two share more names.
std::optional<ColumnPair> rivalOf(const ColumnPair& ends, const ColumnProfile& profile) {
    const double own = profile.overlap(ends);
    for (std::size_t first = ends[0]; first < profile.columns(); ++first) {
        for (std::size_t second = first + 1; second < profile.columns(); ++second) {
            // Small weights overlap with small node numbers by chance.
            const ColumnPair other{first, second};
            const bool mayBeWeight = first == ends[0] && profile.isNumeric(second) && profile.isNumeric(ends[1]) &&
                                     !profile.hasFractions(ends[1]);
            if (other == ends || mayBeWeight || profile.hasFractions(first) || profile.hasFractions(second) ||
                4 * profile.loops(other) > profile.rows().size())
                continue;

            const double overlap = profile.overlap(other);
            const double enough = profile.isNumeric(first) ? 0.3 : 0.05;
            const bool hasFewerLoops = profile.loops(ends) > 0 && profile.loops(other) == 0;
            if ((overlap >= enough && overlap > 2 * own) || (hasFewerLoops && overlap >= std::max(0.6, 0.8 * own)))
                return other;
        }
    }
    return std::nullopt;
}

/// If spaces separate the cells, the words after the first two may be the rest of a name such as "Ada King".
bool mayHaveSpacesInNames(const TextTable& table, const ColumnProfile& profile) {
    if (table.separator() != Separator::Space || profile.widest() < 3)
        return false;
    if (profile.hasBraces())
        return true;
    return table.header().empty() && !profile.isNumeric(0) && !profile.isNumeric(2) &&
           (profile.isRagged() || profile.widest() > 3);
}

/// For a table whose header, if it has one, does not say which columns are the ends.
TableShape shapeByContent(const TextTable& table, const ColumnProfile& profile, bool mayBeOtherLayout) {
    const Row& header = table.header();
    const std::size_t first =
        !header.empty() && header[0].empty() && profile.columns() > 2 ? 1 : 0; // past the row names
    const ColumnPair ends{first, first + 1};
    const auto headingOf = [&header](std::size_t column) { return column < header.size() ? header[column] : ""; };

    if (mayBeOtherLayout) {
        const bool hasOneRelation = profile.widest() >= 3 && profile.namesIn(1).size() == 1 &&
                                    !profile.isNumeric(1) && profile.overlap({0, 2}) > 0 &&
                                    profile.overlap({0, 1}) == 0;
        if (hasOneRelation && !profile.hasBraces())
            return {TableLayout::Relations};
        if (const auto other = asTwoModeMatrix(profile))
            return *other;
        if (const auto other = asFlawedMatrix(table, profile))
            return *other;
        if (const auto other = first == 0 && !profile.hasBraces() ? asAdjacencyList(profile) : std::nullopt)
            return *other;
    }

    if (mayHaveSpacesInNames(table, profile))
        return asking(TableLayout::Edges, Topic::Columns,
                      "the rows have more than two words, so names may hold spaces. If they do, put them in "
                      "quotes, or put commas between them");
    if (const auto rival = rivalOf(ends, profile))
        return asking(TableLayout::Edges, Topic::Columns,
                      concat("the ends of a link may be the columns ", nameOfColumn(table, (*rival)[0]), " and ",
                             nameOfColumn(table, (*rival)[1]), ", which share their names, and not the first two"),
                      *rival);

    const auto doubting = [&](std::size_t column, const char* before, const char* after) {
        return asking(TableLayout::Edges, Topic::Columns, before + nameOfColumn(table, column) + after, ends);
    };
    const double overlap = profile.overlap(ends);
    for (const std::size_t end : ends) {
        if (namesAnAttribute(headingOf(end)) && overlap < 0.5)
            return doubting(end, "the column ",
                            " does not seem to hold nodes, and no other gives the second end of a link");
        if (profile.hasFractions(end) && overlap == 0)
            return doubting(end, "the column ", " holds fractions, which seem to be no names of nodes");
    }
    if (!header.empty() && overlap == 0 && profile.hasNoRepeats(ends[0]) && profile.rows().size() >= 3 &&
        !namesASecondKind(headingOf(ends[1])))
        return doubting(ends[0], "each name in the column ",
                        " comes only once, so this may be a table of nodes, and not of links");
    if (mayBeOtherLayout && overlap > 0 &&
        namesASecondKind(headingOf(ends[0])) != namesASecondKind(headingOf(ends[1])))
        return asking(TableLayout::TwoModeEdges, Topic::Layout,
                      concat("the columns ", nameOfColumn(table, ends[0]), " and ", nameOfColumn(table, ends[1]),
                             " share names, but may be two kinds of node"),
                      ends);
    return {TableLayout::Edges, ends};
}

TableShape shapeOfList(const TextTable& table, bool mayBeOtherLayout) {
    const Row& header = table.header();
    if (header.size() >= 2 && nameKey(header[0]) == "id" && nameKey(header[1]) == "label" && !namedEnds(header))
        throw InputError("this is a table of nodes; give the table of edges");

    if (const auto end = std::ranges::find_if(header, namesAnEnd);
        end != header.end() && std::ranges::count_if(header, namesAnAttribute) + 1 == std::ssize(header))
        throw InputError(concat("the header has ", inQuotes(*end), ", but no column for the other end of a link"));

    const ColumnProfile profile(table);
    const bool isHeadedByComment = header.empty() && table.commentAbove().size() == profile.widest();
    const Row& headings = isHeadedByComment ? table.commentAbove() : header;
    const auto twins = twinColumns(headings);
    const bool twinsShareNames = twins && std::ranges::max(*twins) < profile.columns() &&
                                 (profile.overlap(*twins) > 0 || profile.widest() == 2);

    std::optional<ColumnPair> ends = namedEnds(headings);
    if (!ends && twinsShareNames)
        ends = twins;
    TableShape shape =
        ends ? TableShape{TableLayout::Edges, *ends} : shapeByContent(table, profile, mayBeOtherLayout);

    // A matrix that has been turned into a list has a row for every pair, linked or not.
    for (std::size_t column = 2;
         column < std::min(headings.size(), profile.columns()) && !shape.question && hasEndColumns(shape.layout);
         ++column) {
        const bool isWeight = namesAWeight(headings[column]) && !contains(shape.ends, column);
        if (isWeight && profile.namesIn(column).contains("0") && profile.namesIn(column).size() > 1) {
            shape.linkIfNotZero = column;
            shape.question = {Topic::Zeros, concat("some rows have 0 in the column ", nameOfColumn(table, column),
                                                   ", and may be no links")};
        }
    }
    return shape;
}

/// None unless the table is read as an adjacency matrix.
std::optional<TableShape> asMatrix(TextTable& table, const NetworkOptions& options) {
    const bool isOpen = !options.layout && options.columns.empty();
    if (options.layout != TableLayout::Matrix && !isOpen)
        return std::nullopt;

    // A title of several cells can stand above the header.
    TextTable below = table;
    std::optional<MatrixFit> fit = fitAsMatrix(table);
    if (const std::size_t wordRows = fit || options.table.skippedLines ? 0 : table.rowsOfWordsOverNumbers();
        wordRows > 0) {
        for (std::size_t titles = 1; titles <= wordRows && !fit; ++titles) {
            below.takeHeader(1, false);
            fit = fitAsMatrix(below);
        }
        if (fit && (!fit->isCertain || namedEnds(table.row(wordRows - 1))))
            fit.reset();
    }

    if (isOpen && (!fit || (!fit->isCertain && namedEnds(table.row(0)))))
        return std::nullopt;

    if (fit)
        table = std::move(below);
    table.takeHeader(0,
                     options.table.hasHeader.value_or(fit ? fit->hasHeader : table.rowsOfWordsOverNumbers() > 0));
    if (isOpen && fit && !fit->isCertain)
        return asking(TableLayout::Matrix, Topic::Layout,
                      "the table is square, so it may be an adjacency matrix, a two-mode matrix or an edge list");
    return TableShape{TableLayout::Matrix};
}

TableShape shapeOf(TextTable& table, const NetworkOptions& options) {
    if (const auto matrix = asMatrix(table, options))
        return *matrix;

    // These lists have no use for a header, and can begin with a node that has no link.
    const TableLayout layout = options.layout.value_or(TableLayout::Edges);
    if (layout == TableLayout::Neighbours || layout == TableLayout::Relations) {
        table.takeHeader(0, options.table.hasHeader.value_or(false));
        return {layout};
    }

    const std::optional<TableQuestion> aboutHeader = takeLinkHeader(table, options.table);
    if (!hasEndColumns(layout))
        return {layout};

    TableShape shape = options.columns.empty() ? shapeOfList(table, !options.layout)
                                               : shapeWithColumns(table, layout, options.columns);
    shape.layout = options.layout.value_or(shape.layout);

    // Naming a column by its heading says that there is a header.
    if (!shape.question && std::ranges::all_of(options.columns, isNumberCell))
        shape.question = aboutHeader;
    return shape;
}

} // namespace

TableShape recogniseShape(TextTable& table, const NetworkOptions& options) {
    TableShape shape = shapeOf(table, options);
    if (const auto& line = table.unclearComment(); line && !shape.question)
        shape.question = {Topic::Hashes, concat("line ", line->number, ", ", inQuotes(line->text),
                                                ", may be a comment, or a link from a name that begins with #")};
    return shape;
}

std::string nameOfColumn(const TextTable& table, std::size_t column) {
    const Row& header = table.header();
    return column < header.size() && !header[column].empty() ? inQuotes(header[column])
                                                             : std::to_string(column + 1);
}

} // namespace gainplane
