#include "core/io/networks/GraphFormats.h"
#include "core/io/networks/LinkCollector.h"
#include "core/io/networks/NumberedNodes.h"

#include <utility>

namespace gainplane {

namespace {

/// A Pajek file is a row of sections, each under a line that begins with a star. A project has the sections of a
/// network, and then those of partitions and vectors, which have a `*Vertices` of their own.
class PajekParser {
public:
    explicit PajekParser(Warnings& warnings) : m_warnings(warnings) {}

    RawNetwork run(std::string_view text) {
        for (const TextLine& line : linesOf(text)) {
            Row cells = line.cells(' ');
            if (cells.empty() || cells[0].starts_with('%') || cells[0].starts_with('#'))
                continue;

            if (cells[0].starts_with('*'))
                beginSection(line, cells);
            else if (m_section != Section::Skipped)
                readLine(line, std::move(cells));
        }

        requireWholeMatrix();
        return m_links.finish(m_isDirected, m_nodes);
    }

private:
    enum class Section { Skipped, Pairs, Lists, Matrix };

    void beginSection(const TextLine& line, const Row& cells) {
        requireWholeMatrix();
        const std::string name = nameKey(cells[0].substr(1, cells[0].find(':') - 1));
        m_section = Section::Skipped;

        if (name == "network") {
            m_isInNetwork = !m_hasVertices;
            if (m_hasVertices && !std::exchange(m_hasWarned, true))
                m_warnings.emplace_back(severalNetworksWarning);
        } else if (name == "partition" || name == "vector" || name == "permutation" || name == "cluster" ||
                   name == "hierarchy") {
            m_isInNetwork = false;
        } else if (m_isInNetwork && name == "vertices") {
            readVertices(line, cells);
        } else if (m_isInNetwork) {
            beginLinks(line, name);
        }
    }

    void readVertices(const TextLine& line, const Row& cells) {
        if (std::exchange(m_hasVertices, true))
            line.refuse("the network has a second *Vertices");

        m_nodes = countIn(line, cells, 1);
        m_firstMode = cells.size() > 2 && numberIn(cells[2]) ? std::min(countIn(line, cells, 2), m_nodes) : 0;
    }

    void beginLinks(const TextLine& line, const std::string& name) {
        if (!m_hasVertices)
            line.refuse("*Vertices must come first, with their number");

        if (name == "arcs" || name == "edges")
            m_section = Section::Pairs;
        else if (name == "arcslist" || name == "edgeslist")
            m_section = Section::Lists;
        else if (name == "matrix")
            m_section = Section::Matrix;
        else
            line.refuse(concat("the section ", inQuotes(line.text), " is not read"));

        // The last section says whether the file is directed: many have an empty *Arcs before their *Edges.
        m_isDirected = !name.starts_with("edges") && m_firstMode == 0;
        m_matrixBegan = line;
        m_entries = 0;
    }

    void readLine(const TextLine& line, Row cells) {
        if (m_section == Section::Matrix)
            return readEntries(line, cells);

        // A link can name its relation first, as `2: 1 3`.
        if (cells[0].ends_with(':'))
            cells.erase(cells.begin());

        if (m_section == Section::Pairs)
            return m_links.add({nodeIn(line, cells, 0, m_nodes), nodeIn(line, cells, 1, m_nodes)},
                               cells.size() > 2 ? numberIn(cells[2]) : std::nullopt);

        // A minus in a list is a weight of −1.
        for (std::string& cell : cells)
            cell.erase(0, cell.starts_with('-') ? 1 : 0);
        for (std::size_t column = 1; column < cells.size(); ++column)
            m_links.add({nodeIn(line, cells, 0, m_nodes), nodeIn(line, cells, column, m_nodes)});
    }

    /// A two-mode matrix has a row for each node of the first kind, and a column for each node of the second.
    std::size_t matrixWidth() const { return m_nodes - m_firstMode; }
    std::size_t matrixSize() const { return matrixWidth() * (m_firstMode > 0 ? m_firstMode : m_nodes); }

    void readEntries(const TextLine& line, const Row& cells) {
        for (const std::string& cell : cells) {
            const std::optional<double> entry = numberIn(cell);
            if (!entry || m_entries == matrixSize())
                line.refuse(entry ? "the matrix has too many entries" : inQuotes(cell) + " is not a number");
            if (entry != 0.0)
                m_links.add({static_cast<Agent>(1 + m_entries / matrixWidth()),
                             static_cast<Agent>(1 + m_firstMode + m_entries % matrixWidth())},
                            entry);
            ++m_entries;
        }
    }

    void requireWholeMatrix() const {
        if (m_section == Section::Matrix && m_entries != matrixSize())
            m_matrixBegan.refuse(concat("the matrix has ", m_entries, " entries, and must have ", matrixSize()));
    }

    Warnings& m_warnings;
    LinkCollector m_links;
    Section m_section = Section::Skipped;
    Agent m_nodes = 0;
    Agent m_firstMode = 0; ///< How many of the nodes are of the first kind. 0 if all are of one.
    TextLine m_matrixBegan;
    std::size_t m_entries = 0;
    bool m_isInNetwork = true;
    bool m_hasVertices = false;
    bool m_hasWarned = false;
    bool m_isDirected = false;
};

} // namespace

RawNetwork readPajek(std::string_view text, Warnings& warnings) {
    return PajekParser(warnings).run(text);
}

} // namespace gainplane
