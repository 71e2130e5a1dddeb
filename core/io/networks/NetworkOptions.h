#pragma once

#include "core/table/TextTable.h"

namespace gainplane {

/// The ways in which a table can hold a network.
enum class TableLayout {
    Edges,         ///< A link in each row.
    TwoModeEdges,  ///< The same between two kinds of node, so that 1 in one column is not 1 in the other.
    Neighbours,    ///< An adjacency list: a node, and then all its neighbours.
    Relations,     ///< Cytoscape's SIF: a node, a kind of link, and then the neighbours by it.
    Matrix,        ///< An adjacency matrix, in which all that is not 0 is a link.
    TwoModeMatrix, ///< An incidence matrix, whose rows are one kind of node and whose columns another.
};
inline constexpr Names<TableLayout, 6> tableLayoutNames{
    "layout", {"edges", "two-mode-edges", "adjacency-list", "sif", "matrix", "two-mode-matrix"}};
inline constexpr Names<TableLayout, 6> tableLayoutTitles{"layout",
                                                         {"an edge list", "a two-mode edge list",
                                                          "an adjacency list", "a SIF list", "an adjacency matrix",
                                                          "a two-mode matrix"}};

inline bool hasEndColumns(TableLayout layout) {
    return layout == TableLayout::Edges || layout == TableLayout::TwoModeEdges;
}

/// What the user says about a table that holds a network. What is absent is recognised, or asked about.
struct NetworkOptions {
    TableOptions table;
    std::optional<TableLayout> layout;

    /// Of an edge list, by heading or by number from 1: the two ends, and optionally a column in which 0 means that
    /// there is no link.
    std::vector<std::string> columns;

    bool operator==(const NetworkOptions&) const = default;
};

/// Something about a table that only its owner can settle.
struct TableQuestion {
    enum class Topic { Layout, Header, Columns, Zeros, Hashes };

    Topic topic = Topic::Layout;
    std::string text; ///< Without a full stop.
};

/// How a table is read as a network.
struct TableShape {
    TableLayout layout = TableLayout::Edges;
    std::array<std::size_t, 2> ends{0, 1};    ///< Of an edge list.
    std::optional<std::size_t> linkIfNotZero; ///< Of an edge list.

    /// If there is a question, the other members are only the best guess.
    std::optional<TableQuestion> question;
};

} // namespace gainplane
