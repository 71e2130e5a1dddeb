#include "core/io/networks/ColumnProfile.h"

#include "core/io/networks/LinkTable.h"

#include <algorithm>
#include <cmath>

namespace gainplane {

ColumnProfile::ColumnProfile(const TextTable& table) : m_rows(table.sample(20'000)) {
    for (Row& cells : m_rows) {
        if (cells.size() > 2 && cells.back().starts_with('{')) {
            cells.pop_back();
            m_hasBraces = true;
        }
        std::ranges::transform(cells, cells.begin(), nodeNameIn);
        m_widest = std::max(m_widest, cells.size());
    }

    constexpr std::size_t mostColumns = 12;
    m_names.resize(std::clamp<std::size_t>(m_widest, 2, mostColumns));
    for (const Row& cells : m_rows)
        for (std::size_t column = 0; column < std::min(cells.size(), m_names.size()); ++column)
            if (!cells[column].empty())
                m_names[column].insert(cells[column]);
}

bool ColumnProfile::isRagged() const {
    return std::ranges::any_of(m_rows, [this](const Row& cells) { return cells.size() != m_widest; });
}

bool ColumnProfile::isNumeric(std::size_t column) const {
    return std::ranges::all_of(m_names[column],
                               [](const std::string& name) { return isMissing(name) || numberIn(name); });
}

bool ColumnProfile::hasFractions(std::size_t column) const {
    return isNumeric(column) && std::ranges::any_of(m_names[column], [](const std::string& name) {
               const double number = numberIn(name).value_or(0);
               return number != std::floor(number);
           });
}

double ColumnProfile::overlap(const ColumnPair& pair) const {
    const std::set<std::string>& first = m_names[pair[0]];
    const std::set<std::string>& second = m_names[pair[1]];
    const auto shared = static_cast<double>(
        std::ranges::count_if(first, [&second](const std::string& name) { return second.contains(name); }));
    return shared / std::max(static_cast<double>(first.size() + second.size()) - shared, 1.0);
}

std::size_t ColumnProfile::loops(const ColumnPair& pair) const {
    return static_cast<std::size_t>(std::ranges::count_if(m_rows, [&pair](const Row& cells) {
        return std::ranges::max(pair) < cells.size() && cells[pair[0]] == cells[pair[1]];
    }));
}

} // namespace gainplane
