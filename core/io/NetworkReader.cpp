#include "core/io/NetworkReader.h"

#include "core/io/EdgeListReader.h"
#include "core/io/Files.h"
#include "core/network/Igraph.h"

#include <cmath>
#include <cstdio>

namespace gainplane {
namespace {

/// The start of the first line that is no comment, in lower case.
std::string openingOf(std::string_view text) {
    for (std::size_t at = text.find_first_not_of(" \t\n"); at != std::string_view::npos;
         at = text.find_first_not_of(" \t\n", at)) {
        if (text[at] != '%' && text[at] != '#')
            return nameKey(text.substr(at, 12));
        at = text.find('\n', at);
    }
    return {};
}

bool looksLikeGml(std::string_view text) {
    const std::string_view head = text.substr(0, 4000);
    for (std::size_t at = head.find("graph"); at != std::string_view::npos; at = head.find("graph", at + 1)) {
        const std::size_t next = head.find_first_not_of(" \t\n", at + std::string_view("graph").size());
        if (next != std::string_view::npos && head[next] == '[' &&
            (at == 0 || head[at - 1] == '\n' || head[at - 1] == ' '))
            return true;
    }
    return false;
}

/// The text is UTF-8 by now, whatever encoding it names.
std::string withoutDeclaration(std::string xml) {
    const std::size_t from = xml.find("<?xml");
    if (const std::size_t to = xml.find("?>"); from != std::string::npos && to != std::string::npos && from < to)
        xml.erase(from, to + 2 - from);
    return xml;
}

igraph_error_t readGraphMl(igraph_t* graph, FILE* file) {
    return igraph_read_graph_graphml(graph, file, 0);
}

[[noreturn]] void refuseFormat(const std::string& name) {
    throw InputError(name + " is not read as a network; export it as GraphML, GML or an edge list");
}

/// A link without one has 0 or NaN there, and weights that are all 1 say nothing.
std::size_t weightsIn(const igraph_t& graph) {
    std::size_t count = 0;
    bool differ = false;

    for (const char* name : {"weight", "Weight", "value"}) {
        igraph_attribute_type_t type = IGRAPH_ATTRIBUTE_UNSPECIFIED;
        if (count > 0 || !igraph_cattribute_has_attr(&graph, IGRAPH_ATTRIBUTE_EDGE, name))
            continue;

        IgraphSession::check(igraph_cattribute_table.gettype(&graph, &type, IGRAPH_ATTRIBUTE_EDGE, name));
        for (igraph_integer_t link = 0; type == IGRAPH_ATTRIBUTE_NUMERIC && link < igraph_ecount(&graph); ++link) {
            const double weight = igraph_cattribute_EAN(&graph, name, link);
            count += std::isnormal(weight) ? 1 : 0;
            differ = differ || (std::isnormal(weight) && weight != 1);
        }
    }
    return differ ? count : 0;
}

RawNetwork readByIgraph(std::string text, igraph_error_t (*read)(igraph_t*, FILE*), bool withAttributes = true) {
    text += '\n';
    const std::unique_ptr<FILE, int (*)(FILE*)> file(fmemopen(text.data(), text.size(), "r"), fclose);
    if (!file)
        throw InputError("there is not enough memory to read it");

    IgraphSession igraph;
    if (!withAttributes)
        igraph_set_attribute_table(nullptr);
    igraph.made(read(igraph.graph(), file.get()));

    RawNetwork raw{static_cast<std::size_t>(igraph_vcount(igraph.graph())), igraph.links(),
                   igraph_is_directed(igraph.graph())};
    raw.weights = withAttributes ? weightsIn(*igraph.graph()) : 0;
    return raw;
}

/// igraph 0.10 cannot keep attributes when only some sections of a file have weights.
RawNetwork readPajek(const std::string& text) {
    try {
        return readByIgraph(text, igraph_read_graph_pajek);
    } catch (const InputError&) {
        return readByIgraph(text, igraph_read_graph_pajek, false);
    }
}

} // namespace

ImportedNetwork readNetwork(std::string_view bytes, Warnings& warnings) {
    if (bytes.size() > largestFile)
        throw InputError("the file is larger than 16 MB");

    std::string text = replaced(decodeText(bytes, warnings), {"\r\n", "\r"}, "\n");
    if (text.find('\0') != std::string::npos)
        throw InputError("this is no text file; unpack it, or export the network as text");

    const std::string opening = openingOf(text);
    if (opening.starts_with('{') || opening.starts_with('['))
        refuseFormat("JSON");
    if (opening.starts_with("nodedef"))
        refuseFormat("GDF");
    if (opening.starts_with('<') && text.find("<gexf") != std::string::npos)
        refuseFormat("GEXF");

    if (opening.starts_with('<'))
        return simplify(readByIgraph(withoutDeclaration(std::move(text)), readGraphMl));
    if (opening.starts_with("*vertices") || opening.starts_with("*network"))
        return simplify(readPajek(text));
    if (looksLikeGml(text))
        return simplify(readByIgraph(std::move(text), igraph_read_graph_gml));

    const bool isMatrix =
        text.starts_with('%') && nameKey(text.substr(0, text.find('\n'))).find("matrixmarket") != std::string::npos;
    return simplify(isMatrix ? readMatrixMarket(text) : readEdgeList(text));
}

ImportedNetwork readNetworkFile(const std::filesystem::path& path, Warnings& warnings) {
    const std::string bytes = readBytes(path);
    const std::string name = path == "-" ? "standard input" : path.filename().string();

    try {
        // By their content these would pass for edge lists, of another network.
        for (const char* ending : {".tgf", ".adjlist", ".dot", ".gv"})
            if (nameKey(path.extension().string()) == ending)
                refuseFormat(concat("A ", ending, " file"));

        Warnings own;
        ImportedNetwork network = readNetwork(bytes, own);
        for (const std::string& warning : own)
            warnings.push_back(concat(name, ": ", warning));
        return network;
    } catch (const InputError& error) {
        throw InputError(concat(name, ": ", error.what()));
    }
}

bool isNetworkFile(const std::filesystem::path& path) {
    constexpr std::array endings{".csv",     ".tsv", ".edges", ".edgelist", ".el", ".gml",
                                 ".graphml", ".xml", ".net",   ".paj",      ".mtx"};
    const std::string ending = nameKey(path.extension().string());
    if (ending != ".txt" && ending != ".dat")
        return std::ranges::count(endings, ending) > 0;

    // A scenario can be saved under any name, and always has keys in quotes.
    try {
        Warnings ignored;
        return nameKey(decodeText(readBytes(path), ignored)).find("\"game\"") == std::string::npos;
    } catch (const InputError&) {
        return false;
    }
}

} // namespace gainplane
