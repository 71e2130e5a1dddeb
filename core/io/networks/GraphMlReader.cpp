#include "core/io/networks/GraphFormats.h"
#include "core/io/networks/LinkCollector.h"
#include "core/support/InputError.h"
#include "core/support/Text.h"
#include "core/table/TextLine.h"

#include <pugixml.hpp>
#include <set>

namespace gainplane {

namespace {

/// The element's name without its namespace prefix, which differs from program to program.
std::string_view tagOf(const pugi::xml_node& element) {
    const std::string_view name = element.name();
    return name.substr(name.find(':') + 1);
}

std::string causeOf(pugi::xml_parse_status status) {
    switch (status) {
    case pugi::status_end_element_mismatch: return "a tag is not closed, or another is closed in its place";
    case pugi::status_bad_attribute: return "an attribute is not written as name=\"value\"";
    case pugi::status_no_document_element: return "there is no XML element";
    default: return "the XML is damaged here, or breaks off";
    }
}

/// The next element in the order of the file, within `graph`. A group holds a graph of its own, whose nodes and
/// edges belong to the whole. The content of `data` is specific to some program, and is skipped.
pugi::xml_node nextWithin(const pugi::xml_node& graph, pugi::xml_node element) {
    if (tagOf(element) != "data" && !element.first_child().empty())
        return element.first_child();

    while (element != graph && element.next_sibling().empty())
        element = element.parent();
    return element == graph ? pugi::xml_node() : element.next_sibling();
}

} // namespace

RawNetwork readGraphMl(std::string_view text, Warnings& warnings) {
    // The text is UTF-8 by now, whatever encoding it names.
    pugi::xml_document document;
    if (const auto parsed =
            document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
        !parsed)
        lineAt(text, static_cast<std::size_t>(parsed.offset)).refuse(causeOf(parsed.status));

    std::vector<pugi::xml_node> graphs;
    std::set<std::string> weightKeys;
    for (const pugi::xml_node& child : document.document_element()) {
        if (tagOf(child) == "graph")
            graphs.push_back(child);
        if (const std::string name = nameKey(child.attribute("attr.name").value());
            name == "weight" || name == "value")
            weightKeys.insert(child.attribute("id").value());
    }

    if (tagOf(document.document_element()) != "graphml" || graphs.empty())
        throw InputError("this XML holds no GraphML graph; export the network as GraphML, GML or an edge list");
    if (graphs.size() > 1)
        warnings.emplace_back(severalNetworksWarning);

    LinkCollector links;
    for (pugi::xml_node element = graphs[0]; !element.empty(); element = nextWithin(graphs[0], element)) {
        const auto refuse = [&](const std::string& cause) {
            lineAt(text, static_cast<std::size_t>(element.offset_debug())).refuse(cause);
        };
        const auto nodeIn = [&](const char* attribute) {
            if (element.attribute(attribute).empty())
                refuse(concat("this ", tagOf(element), " has no ", attribute));
            return links.nodeNamed(element.attribute(attribute).value());
        };

        if (tagOf(element) == "node") {
            nodeIn("id");
        } else if (tagOf(element) == "edge") {
            const pugi::xml_node weight = element.find_child(
                [&](const pugi::xml_node& data) { return weightKeys.contains(data.attribute("key").value()); });
            links.add({nodeIn("source"), nodeIn("target")}, numberIn(weight.child_value()));
        } else if (tagOf(element) == "hyperedge") {
            refuse("a hyperedge is no link between two nodes");
        }
    }
    return links.finish(std::string_view(graphs[0].attribute("edgedefault").value()) == "directed");
}

} // namespace gainplane
