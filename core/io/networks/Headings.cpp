#include "core/io/networks/Headings.h"

#include "core/support/Lists.h"
#include "core/support/Text.h"

#include <algorithm>
#include <span>

namespace gainplane {

namespace {

constexpr std::array<std::array<std::string_view, 2>, 25> endHeadings{{{"source", "target"},
                                                                       {"from", "to"},
                                                                       {"src", "dst"},
                                                                       {"src", "dest"},
                                                                       {"src", "trg"},
                                                                       {"src", "tgt"},
                                                                       {"source", "destination"},
                                                                       {"origin", "destination"},
                                                                       {"sourceid", "targetid"},
                                                                       {"fromid", "toid"},
                                                                       {"fromnode", "tonode"},
                                                                       {"fromnodeid", "tonodeid"},
                                                                       {"sourcenode", "targetnode"},
                                                                       {"node1", "node2"},
                                                                       {"nodea", "nodeb"},
                                                                       {"id1", "id2"},
                                                                       {"vertex1", "vertex2"},
                                                                       {"name1", "name2"},
                                                                       {"sender", "receiver"},
                                                                       {"sender", "recipient"},
                                                                       {"ego", "alter"},
                                                                       {"parent", "child"},
                                                                       {"head", "tail"},
                                                                       {"i", "j"},
                                                                       {"u", "v"}}};

constexpr std::array<std::string_view, 10> weightHeadings{"weight", "weights", "value",     "strength", "w",
                                                          "count",  "freq",    "frequency", "n",        "tie"};
constexpr std::array<std::string_view, 13> otherHeadings{"time", "t",        "timestamp", "date",     "day",
                                                         "year", "type",     "label",     "relation", "interaction",
                                                         "age",  "distance", "duration"};
constexpr std::array<std::string_view, 14> secondKinds{"item",  "movie",   "film",  "product", "event",
                                                       "group", "club",    "paper", "article", "project",
                                                       "board", "company", "page",  "tag"};

std::string headingKey(const std::string& heading) {
    return replaced(nameKey(heading), {"_", " ", "."}, "");
}

/// Only the first headings are compared, since a matrix can have thousands and none of those names an end.
Row keysOf(const Row& header) {
    constexpr std::size_t mostColumns = 100;
    return transformed(std::span(header).first(std::min(header.size(), mostColumns)), headingKey);
}

} // namespace

std::optional<ColumnPair> namedEnds(const Row& header) {
    const Row keys = keysOf(header);
    const auto columnOf = [&keys](std::string_view name) {
        return static_cast<std::size_t>(std::ranges::find(keys, name) - keys.begin());
    };

    for (const auto& [first, second] : endHeadings)
        if (const ColumnPair ends{columnOf(first), columnOf(second)}; std::ranges::max(ends) < keys.size())
            return ends;
    return std::nullopt;
}

std::optional<ColumnPair> twinColumns(const Row& header) {
    const Row keys = keysOf(header);
    for (std::size_t first = 0; first < keys.size(); ++first) {
        for (const std::string_view counts : {"123", "abc", "xyz"}) {
            if (keys[first].size() < 2 || keys[first].back() != counts[0] || numberIn(keys[first]))
                continue;

            const std::string stem = keys[first].substr(0, keys[first].size() - 1);
            const auto second = std::ranges::find(keys, stem + counts[1]);
            if (second != keys.end() && !contains(keys, stem + counts[2]))
                return ColumnPair{first, static_cast<std::size_t>(second - keys.begin())};
        }
    }
    return std::nullopt;
}

bool namesAnEnd(const std::string& heading) {
    return std::ranges::any_of(endHeadings, [key = headingKey(heading)](const auto& pair) {
        return key.size() > 1 && contains(pair, key);
    });
}

bool namesAWeight(const std::string& heading) {
    return contains(weightHeadings, headingKey(heading));
}

bool namesAnAttribute(const std::string& heading) {
    return namesAWeight(heading) || contains(otherHeadings, headingKey(heading));
}

bool namesASecondKind(const std::string& heading) {
    const std::string key = headingKey(heading);
    return contains(secondKinds, key.ends_with("id") ? key.substr(0, key.size() - 2) : key);
}

} // namespace gainplane
