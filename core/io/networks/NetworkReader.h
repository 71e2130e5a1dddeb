#pragma once

#include "core/io/networks/NetworkOptions.h"
#include "core/network/Simplifier.h"
#include "core/table/TextDecoding.h"

#include <filesystem>

namespace gainplane {

/// How a file was read as a network, for its owner to check.
struct NetworkReading {
    /// The options and the shape by which a table was read.
    struct Table {
        TableOptions options;
        TableShape shape;
        Row header;
        std::size_t columns = 0;
    };

    /// The top of the file, for a preview. A table is split into its cells, and any other file has one cell a line.
    std::vector<Row> firstRows;
    std::optional<Table> table;

    std::string how; ///< Such as "as GraphML", or "as an edge list with a header, linking "from" to "to"".
    Warnings warnings;

    std::optional<ImportedNetwork> network; ///< Absent if there is a fault. With a question, it is a guess.
    std::string fault;                      ///< With the line, where there is one.

    std::optional<TableQuestion> question() const { return table ? table->shape.question : std::nullopt; }
};

/// Reads GML, GraphML, Pajek or Matrix Market, whichever the content shows it to be, or else a table. The name of
/// the file tells the layouts that have an ending of their own. It throws nothing: a fault is part of the result.
NetworkReading readNetwork(std::string_view bytes, const std::filesystem::path& name = {},
                           const NetworkOptions& options = {});

/// Whether a file that is opened or dropped is meant as a network.
bool isNetworkFile(const std::filesystem::path& path);

/// The endings of such files, as "*.csv *.gml …".
std::string networkFilePatterns();

} // namespace gainplane
