#pragma once

#include "core/io/networks/Headings.h"
#include "core/table/TextTable.h"

#include <set>

namespace gainplane {

/// What the columns of a table hold, from a sample of its rows. The two columns with the ends of the links share
/// many names, which tells them from columns of times, weights and kinds.
class ColumnProfile {
public:
    explicit ColumnProfile(const TextTable& table);

    /// The sampled rows, without the attributes that NetworkX writes in braces.
    const std::vector<Row>& rows() const { return m_rows; }
    bool hasBraces() const { return m_hasBraces; }
    std::size_t widest() const { return m_widest; }
    bool isRagged() const;

    /// The number of columns that the functions below know.
    std::size_t columns() const { return m_names.size(); }

    const std::set<std::string>& namesIn(std::size_t column) const { return m_names[column]; }
    bool isNumeric(std::size_t column) const;
    bool hasFractions(std::size_t column) const;
    bool hasNoRepeats(std::size_t column) const { return m_names[column].size() == m_rows.size(); }

    /// The names in both columns, as a share of those in either (Jaccard's index).
    double overlap(const ColumnPair& pair) const;

    /// How many rows would link a node to itself.
    std::size_t loops(const ColumnPair& pair) const;

private:
    std::vector<Row> m_rows;
    std::vector<std::set<std::string>> m_names;
    std::size_t m_widest = 0;
    bool m_hasBraces = false;
};

} // namespace gainplane
