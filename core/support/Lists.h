#pragma once

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

namespace gainplane {

/// The results of `convert` for the items, in their order.
template <class Items, class Convert>
auto transformed(const Items& items, Convert convert) {
    std::vector<std::decay_t<decltype(std::invoke(convert, *std::begin(items)))>> results;
    results.reserve(std::size(items));
    for (const auto& item : items)
        results.push_back(std::invoke(convert, item));
    return results;
}

/// C++23 has this as std::ranges::contains.
template <class Items, class Value, class Projection = std::identity>
bool contains(const Items& items, const Value& value, Projection projection = {}) {
    return std::ranges::find(items, value, projection) != std::end(items);
}

/// Every way to take one item from each list, with the last list running fastest.
template <class Item>
std::vector<std::vector<Item>> cartesianProduct(const std::vector<std::vector<Item>>& lists) {
    std::vector<std::vector<Item>> rows(1);
    for (const std::vector<Item>& list : lists)
        for (const std::vector<Item>& row : std::exchange(rows, {}))
            for (const Item& item : list)
                rows.emplace_back(row).push_back(item);
    return rows;
}

template <class Item>
void sortAndDropRepeats(std::vector<Item>& items) {
    std::ranges::sort(items);
    items.erase(std::unique(items.begin(), items.end()), items.end());
}

} // namespace gainplane
