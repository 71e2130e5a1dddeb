#include "core/io/networks/NetworkReader.h"

#include "core/io/Files.h"
#include "core/io/networks/GraphFormats.h"
#include "core/io/networks/LinkTable.h"
#include "core/io/networks/TableRecognition.h"
#include "core/support/Lists.h"

#include <algorithm>

namespace gainplane {

namespace {

constexpr std::size_t rowsShown = 50;
constexpr std::array networkEndings{".csv", ".tsv",     ".edges", ".edgelist", ".el",  ".adjlist", ".sif",
                                    ".gml", ".graphml", ".xml",   ".net",      ".paj", ".mtx"};

/// The first line that is no comment, in lower case and cut short.
std::string openingOf(std::string_view text) {
    for (std::size_t at = text.find_first_not_of(" \t\n"); at != npos; at = text.find_first_not_of(" \t\n", at)) {
        if (text[at] != '%' && text[at] != '#')
            return nameKey(text.substr(at, std::min<std::size_t>(text.find('\n', at) - at, 60)));
        at = text.find('\n', at);
    }
    return {};
}

bool looksLikeGml(std::string_view text) {
    const std::string_view head = text.substr(0, 4000);
    for (std::size_t at = head.find("graph"); at != npos; at = head.find("graph", at + 1)) {
        const std::size_t next = head.find_first_not_of(" \t\n", at + std::string_view("graph").size());
        if (next != npos && head[next] == '[' && (at == 0 || head[at - 1] == '\n' || head[at - 1] == ' '))
            return true;
    }
    return false;
}

/// The name of a format that is not read, and that would otherwise pass for a table of some other network.
std::string_view foreignFormatOf(std::string_view text, const std::string& ending) {
    const std::string opening = openingOf(text);
    const auto beginsWith = [&opening](std::initializer_list<std::string_view> starts) {
        return std::ranges::any_of(starts,
                                   [&opening](std::string_view start) { return opening.starts_with(start); });
    };
    const bool hasBrace = text.substr(0, 200).find('{') != npos && text.find("\n}") != npos;

    if (beginsWith({"{", "["}))
        return "JSON";
    if (beginsWith({"nodedef"}))
        return "GDF";
    if (beginsWith({"<"}) && text.find("<gexf") != npos)
        return "GEXF";
    if (ending == ".dot" || ending == ".gv" ||
        (beginsWith({"graph ", "graph{", "digraph", "strict "}) && (hasBrace || opening.find('{') != npos) &&
         opening.find(" {}") == npos && opening.find("{'") == npos))
        return "DOT";
    if (ending == ".tgf")
        return "TGF";
    if (opening == "dl" || beginsWith({"dl n=", "dl n =", "dl nr", "dl, n"}))
        return "UCINET's DL";
    if (beginsWith({"p edge ", "p col ", "p sp "}) ||
        (beginsWith({"c "}) && (text.find("\np edge ") != npos || text.find("\np sp ") != npos)))
        return "DIMACS";
    return beginsWith({"leda.graph"}) ? "LEDA" : "";
}

struct GraphFormat {
    std::string_view name;
    RawNetwork (*read)(std::string_view, Warnings&);
};

std::optional<GraphFormat> graphFormatOf(std::string_view text) {
    const std::string opening = openingOf(text);
    const std::string firstLine = nameKey(text.substr(0, std::min<std::size_t>(text.find('\n'), 100)));

    if (opening.starts_with('<') && opening.find('@') == npos)
        return GraphFormat{"GraphML", readGraphMl};
    if (opening.starts_with("*vertices") || opening.starts_with("*network") || opening.starts_with("*partition"))
        return GraphFormat{"Pajek", readPajek};
    if (looksLikeGml(text))
        return GraphFormat{"GML", readGml};
    if (firstLine.starts_with('%') && firstLine.find("matrixmarket") != npos)
        return GraphFormat{"Matrix Market", readMatrixMarket};
    return std::nullopt;
}

/// Adds what the file itself says of its layout, by its ending or by the first line that KONECT's files have.
NetworkOptions withOwnLayout(NetworkOptions options, std::string_view text, const std::string& ending) {
    const bool isTwoMode = text.starts_with("% bip ");
    const bool isKonect = isTwoMode || text.starts_with("% sym ") || text.starts_with("% asym ");
    if (options.layout)
        return options;

    if (isKonect)
        options.layout = isTwoMode ? TableLayout::TwoModeEdges : TableLayout::Edges;
    if (isKonect && options.columns.empty()) {
        options.columns = {"1", "2"};
        options.table.hasHeader = options.table.hasHeader.value_or(false);
    }

    if (options.columns.empty() && (ending == ".sif" || ending == ".adjlist")) {
        options.layout = ending == ".sif" ? TableLayout::Relations : TableLayout::Neighbours;
        if (!options.table.separator)
            options.table.separator = text.find('\t') != npos ? Separator::Tab : Separator::Space;
    }
    return options;
}

void showTable(const TextTable& table, const TableShape& shape, NetworkReading& reading) {
    reading.firstRows.clear();
    std::size_t columns = table.header().size();
    for (std::size_t row = 0; row < std::min(table.size(), rowsShown); ++row)
        columns = std::max(columns, reading.firstRows.emplace_back(table.row(row)).size());
    reading.table = {table.taken(), shape, table.header(), columns};

    reading.how = concat("as ", tableLayoutTitles[shape.layout], " ", table.describe());
    if (hasEndColumns(shape.layout))
        reading.how += concat(", from column ", nameOfColumn(table, shape.ends[0]), " to column ",
                              nameOfColumn(table, shape.ends[1]));
    if (shape.linkIfNotZero)
        reading.how += concat(" where ", nameOfColumn(table, *shape.linkIfNotZero), " is not 0");
}

RawNetwork readAsTable(std::string_view text, const NetworkOptions& options, NetworkReading& reading) {
    // The reading is updated after each stage, so that after an error the user still sees a table to correct.
    reading.table = {options.table, {options.layout.value_or(TableLayout::Edges)}};
    TextTable table(text, options.table);
    showTable(table, reading.table->shape, reading);

    const TableShape shape = recogniseShape(table, options);
    showTable(table, shape, reading);
    return readLinks(table, shape);
}

} // namespace

NetworkReading readNetwork(std::string_view bytes, const std::filesystem::path& name,
                           const NetworkOptions& options) {
    NetworkReading reading;
    try {
        const std::string text = decodeLines(bytes, reading.warnings);
        const std::string ending = nameKey(name.extension().string());
        for (const TextLine& line : linesOf(std::string_view(text).substr(0, 200 * rowsShown)))
            if (reading.firstRows.size() < rowsShown)
                reading.firstRows.push_back({std::string(line.text)});

        // If the user gives a layout or columns, the file is read as a table whatever it begins with.
        const bool isTable = options.layout || !options.columns.empty();
        const auto format = graphFormatOf(text);
        if (const std::string_view foreign = foreignFormatOf(text, ending); !foreign.empty() && !isTable)
            throw InputError(
                concat(foreign, " is not read as a network; export it as GraphML, GML or an edge list"));
        if (format && options != NetworkOptions() && !isTable)
            reading.warnings.push_back(
                concat("the file is ", format->name, ", so what was said about a table has no effect"));

        if (format && !isTable) {
            reading.how = concat("as ", format->name);
            reading.network = simplify(format->read(text, reading.warnings));
        } else {
            reading.network = simplify(readAsTable(text, withOwnLayout(options, text, ending), reading));
        }
    } catch (const InputError& error) {
        reading.fault = error.what();
    }
    return reading;
}

bool isNetworkFile(const std::filesystem::path& path) {
    // KONECT's files have no ending of their own, and begin with "out.".
    const std::string ending = nameKey(path.extension().string());
    if (ending != ".txt" && ending != ".dat")
        return contains(networkEndings, ending) || (path.stem() == "out" && ending != ".json");

    try {
        const std::string bytes = readBytes(path);
        return !isGameFile(bytes) && !isScenarioFile(bytes);
    } catch (const InputError&) {
        return false;
    }
}

std::string networkFilePatterns() {
    std::string patterns = "*.txt *.dat out.*";
    for (const char* ending : networkEndings)
        patterns += concat(" *", ending);
    return patterns;
}

} // namespace gainplane
