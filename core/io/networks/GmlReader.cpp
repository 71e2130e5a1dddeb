#include "core/io/networks/GraphFormats.h"
#include "core/io/networks/LinkCollector.h"
#include "core/support/Text.h"
#include "core/table/TextLine.h"

namespace gainplane {

namespace {

/// GML is a list of keys, each with a number, a text in quotes, or another such list in square brackets.
class GmlParser {
public:
    GmlParser(std::string_view text, Warnings& warnings) : m_text(text), m_warnings(warnings) {}

    RawNetwork run() {
        for (std::string_view key; !(key = nextWord()).empty();) {
            if (key == "]") {
                closeList();
                continue;
            }

            const std::string_view value = nextWord();
            if (key == "[" || value.empty() || value == "]")
                refuse(key == "[" ? "a list has no name" : concat(inQuotes(key), " has no value"));
            if (value == "[")
                openList(nameKey(key));
            else if (m_graphs == 1)
                takeValue(nameKey(key), value);
        }

        if (!m_lists.empty())
            refuse(concat("the list ", inQuotes(m_lists.back()), " is not closed"));
        return finish();
    }

private:
    struct Edge {
        std::array<std::string, 2> ends;
        std::optional<double> weight;
        std::size_t offset = 0;
    };

    [[noreturn]] void refuse(const std::string& cause) const { lineAt(m_text, m_at).refuse(cause); }

    /// Empty at the end.
    std::string_view nextWord() {
        const auto skipTo = [this](std::size_t place) { m_at = std::min(place, m_text.size()); };
        for (skipTo(m_text.find_first_not_of(" \t\n", m_at)); m_text.substr(m_at).starts_with('#');)
            skipTo(m_text.find_first_not_of(" \t\n", m_text.find('\n', m_at)));

        const std::size_t from = m_at;
        if (m_text.substr(from).starts_with('"')) {
            if (m_text.find('"', from + 1) == npos)
                refuse("a quotation mark is not closed");
            skipTo(m_text.find('"', from + 1) + 1);
        } else {
            skipTo(std::max(m_text.find_first_of(" \t\n[]", from), from + 1));
        }
        return m_text.substr(from, m_at - from);
    }

    bool isIn(std::string_view list) const {
        return m_lists.size() == 2 && m_lists[0] == "graph" && m_lists[1] == list;
    }

    void openList(std::string name) {
        constexpr std::size_t deepest = 100;
        if (m_lists.empty() && name == "graph" && ++m_graphs == 2)
            m_warnings.emplace_back(severalNetworksWarning);
        if (m_lists.size() == deepest)
            refuse("the lists are nested too deeply");

        m_lists.push_back(std::move(name));
        if (m_graphs == 1 && isIn("edge"))
            m_edges.push_back({.offset = m_at});
    }

    void closeList() {
        if (m_lists.empty())
            refuse("there is no list to close");
        m_lists.pop_back();
    }

    /// An id is mostly a number, which can be written in several ways.
    static std::string idOf(std::string_view value) {
        if (value.starts_with('"'))
            value = value.substr(1, value.size() - 2);

        constexpr std::size_t mostExactDigits = 15;
        const auto number = value.size() <= mostExactDigits ? numberIn(value) : std::nullopt;
        return number ? exactNumber(*number) : std::string(value);
    }

    void takeValue(const std::string& key, std::string_view value) {
        if (m_lists.size() == 1 && m_lists[0] == "graph" && key == "directed") {
            m_isDirected = value == "1";
        } else if (isIn("node") && key == "id") {
            if (m_links.knows(idOf(value)))
                refuse(concat("two nodes have the id ", inQuotes(idOf(value))));
            m_links.nodeNamed(idOf(value));
        } else if (isIn("edge") && (key == "source" || key == "target")) {
            m_edges.back().ends[key == "source" ? 0 : 1] = idOf(value);
        } else if (isIn("edge") && (key == "weight" || key == "value")) {
            m_edges.back().weight = numberIn(value);
        }
    }

    /// Edges may stand before their nodes.
    RawNetwork finish() {
        for (const auto& [ends, weight, offset] : m_edges) {
            for (const std::string& end : ends)
                if (!m_links.knows(end))
                    lineAt(m_text, offset)
                        .refuse(end.empty() ? "an edge needs a source and a target"
                                            : concat("no node has the id ", inQuotes(end)));
            m_links.add({m_links.nodeNamed(ends[0]), m_links.nodeNamed(ends[1])}, weight);
        }
        return m_links.finish(m_isDirected);
    }

    std::string_view m_text;
    Warnings& m_warnings;
    std::size_t m_at = 0;
    std::vector<std::string> m_lists; ///< Those that are open, the outermost first.
    int m_graphs = 0;
    bool m_isDirected = false;
    std::vector<Edge> m_edges;
    LinkCollector m_links;
};

} // namespace

RawNetwork readGml(std::string_view text, Warnings& warnings) {
    return GmlParser(text, warnings).run();
}

} // namespace gainplane
