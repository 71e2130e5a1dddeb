#include "core/io/EdgeListReader.h"

#include "core/support/InputError.h"
#include "core/support/NumberReader.h"
#include "core/support/Text.h"

#include <algorithm>
#include <charconv>
#include <span>
#include <unordered_map>

namespace gainplane {
namespace {

using Fields = std::vector<std::string>;

struct Line {
    std::size_t number = 0;
    std::string_view text;

    [[noreturn]] void refuse(const std::string& cause) const {
        throw InputError(concat("line ", number, ": ", cause));
    }
};

/// Without blank lines and comments.
std::vector<Line> contentOf(std::string_view text) {
    std::vector<Line> lines;
    for (std::size_t number = 1; !text.empty(); ++number) {
        std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));

        line.remove_prefix(std::min(line.find_first_not_of(' '), line.size()));
        const bool isRemark =
            line.starts_with('#') || line.starts_with('%') || line.starts_with("//") || line.starts_with("sep=");
        if (!isRemark && line.find_first_not_of(" \t\x1a") != std::string_view::npos)
            lines.push_back({number, line});
    }
    return lines;
}

/// A space stands for any run of spaces and tabs. A comment ends the line, and so do NetworkX's attributes in
/// braces.
Fields fieldsOf(const Line& line, char separator, bool isStrict = true) {
    const std::string_view text = line.text;
    const auto separates = [separator](char sign) {
        return sign == separator || (separator == ' ' && sign == '\t');
    };
    Fields fields(1);
    bool isQuoted = false;

    for (std::size_t at = 0; at < text.size(); ++at) {
        const char sign = text[at];
        const bool followsGap = at > 0 && (text[at - 1] == ' ' || text[at - 1] == '\t');
        if (sign == '"' && isQuoted && text.substr(at).starts_with("\"\""))
            fields.back() += text[++at];
        else if (sign == '"' && (isQuoted || trimmed(fields.back()).empty()))
            isQuoted = !isQuoted;
        else if (!isQuoted && followsGap && fields.size() >= 2 &&
                 (sign == '{' || (sign == '#' && (separator == ' ' || text.substr(at).starts_with("# ")))))
            break;
        else if (isQuoted || !separates(sign))
            fields.back() += sign;
        else if (separator != ' ' || !fields.back().empty())
            fields.emplace_back();
    }

    if (isQuoted && isStrict)
        line.refuse("a quotation mark is not closed");
    std::ranges::transform(fields, fields.begin(), trimmed);
    while (!fields.empty() && fields.back().empty())
        fields.pop_back();
    return fields;
}

std::optional<Agent> wholeNumber(const std::string& field) {
    Agent value = 0;
    const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), value);
    return error == std::errc() && end == field.data() + field.size() ? std::optional(value) : std::nullopt;
}

bool isNumber(const std::string& field) {
    return std::ranges::any_of(field, isDigit) && field.find_first_not_of("0123456789.,+-eE") == std::string::npos;
}

/// The one that splits most of the lines. Names can hold spaces and weights commas, so among equals the order is
/// this; but two whole numbers with a space between them are two nodes.
char separatorOf(const std::vector<Line>& lines) {
    const auto sample = std::span(lines).first(std::min<std::size_t>(lines.size(), 200));
    const auto splits = [sample](char separator) {
        return std::ranges::count_if(
            sample, [separator](const Line& line) { return fieldsOf(line, separator, false).size() >= 2; });
    };

    const auto numbered = std::ranges::count_if(sample, [](const Line& line) {
        const Fields fields = fieldsOf(line, ' ', false);
        return fields.size() >= 2 && wholeNumber(fields[0]) && wholeNumber(fields[1]);
    });
    if (2 * numbered > std::ssize(sample))
        return ' ';

    for (const char separator : {'\t', ';', ','})
        if (2 * splits(separator) > std::ssize(sample))
            return separator;
    return ' ';
}

/// Where the links are.
struct Columns {
    std::array<std::size_t, 2> ends{0, 1};
    std::size_t firstLine = 0;
};

std::optional<std::array<std::size_t, 2>> namedEnds(const Fields& header) {
    constexpr std::array<std::array<std::string_view, 2>, 14> pairs{{{"source", "target"},
                                                                     {"from", "to"},
                                                                     {"src", "dst"},
                                                                     {"src", "dest"},
                                                                     {"source", "destination"},
                                                                     {"sourceid", "targetid"},
                                                                     {"fromnodeid", "tonodeid"},
                                                                     {"node1", "node2"},
                                                                     {"nodea", "nodeb"},
                                                                     {"id1", "id2"},
                                                                     {"vertex1", "vertex2"},
                                                                     {"name1", "name2"},
                                                                     {"sender", "receiver"},
                                                                     {"ego", "alter"}}};

    const auto columnOf = [&header](std::string_view name) {
        const auto found = std::ranges::find(header, name, [](const std::string& field) {
            return replaced(nameKey(field), {"_", " "}, "");
        });
        return static_cast<std::size_t>(found - header.begin());
    };

    for (const auto& [first, second] : pairs)
        if (std::max(columnOf(first), columnOf(second)) < header.size())
            return std::array{columnOf(first), columnOf(second)};
    return std::nullopt;
}

/// R and pandas number their rows in a first column, which has an empty heading or none.
bool hasRowNames(const std::vector<Line>& lines, char separator) {
    if (lines.size() < 2)
        return false;

    const Fields header = fieldsOf(lines[0], separator);
    const std::size_t width = fieldsOf(lines[1], separator).size();
    return !header.empty() && width >= 3 &&
           (header.front().empty() ? header.size() == width
                                   : header.size() + 1 == width && lines[0].text.starts_with('"') &&
                                         lines[1].text.starts_with("\"1\""));
}

/// A header is known by its names, below a title if there is one; or else by words over a column of numbers.
Columns columnsOf(const std::vector<Line>& lines, char separator) {
    if (hasRowNames(lines, separator)) {
        Fields header = fieldsOf(lines.front(), separator);
        if (!header.front().empty())
            header.insert(header.begin(), "");
        return {namedEnds(header).value_or(std::array<std::size_t, 2>{1, 2}), 1};
    }

    constexpr std::size_t mostTitleLines = 4;
    for (std::size_t index = 0; index < std::min(lines.size(), mostTitleLines); ++index)
        if (const auto ends = namedEnds(fieldsOf(lines[index], separator)))
            return {*ends, index + 1};
    if (lines.size() < 2)
        return {};

    const Fields first = fieldsOf(lines.front(), separator);
    if (first.size() >= 2 && nameKey(first[0]) == "id" && nameKey(first[1]) == "label")
        lines.front().refuse("this is a table of nodes; give the table of edges");

    const auto isNumeric = [&](std::size_t column) {
        return std::ranges::all_of(std::span(lines).subspan(1, std::min<std::size_t>(lines.size() - 1, 200)),
                                   [&](const Line& line) {
                                       const Fields fields = fieldsOf(line, separator);
                                       return column < fields.size() && isNumber(fields[column]);
                                   });
    };

    // A hub can have a name while all others have numbers, so a word at one end alone is not enough.
    const auto heads = [&](std::size_t column) {
        return column < first.size() && !isNumber(first[column]) && isNumeric(column);
    };
    return {.firstLine = (heads(0) && heads(1)) || heads(2) ? 1U : 0U};
}

/// Its rows would otherwise be read as links between the nodes 0 and 1.
void refuseMatrix(std::span<const Line> lines, char separator) {
    const auto isRow = [&](const Line& line) {
        const Fields fields = fieldsOf(line, separator);
        const auto bits = std::ranges::count(fields, "0") + std::ranges::count(fields, "1");
        return fields.size() >= 3 && bits + 1 >= std::ssize(lines) && fields.size() <= lines.size() + 1 &&
               bits + 1 >= std::ssize(fields);
    };

    if (lines.size() >= 4 && std::ranges::all_of(lines.subspan(1), isRow))
        lines.front().refuse("this looks like an adjacency matrix; give a list with one link on each line");
}

} // namespace

RawNetwork readEdgeList(std::string_view text) {
    std::vector<Line> lines = contentOf(text);
    const char separator = separatorOf(lines);
    std::erase_if(lines, [separator](const Line& line) {
        return line.text.find_first_not_of(std::string{separator, ' ', '"'}) == std::string_view::npos;
    });

    const Columns columns = columnsOf(lines, separator);
    refuseMatrix(std::span(lines).subspan(columns.firstLine), separator);

    RawNetwork raw{.isDirected = false};
    std::unordered_map<std::string, Agent> agents;
    for (const Line& line : std::span(lines).subspan(columns.firstLine)) {
        const Fields fields = fieldsOf(line, separator);
        Link link{};

        for (std::size_t end = 0; end < link.size(); ++end) {
            if (columns.ends[end] >= fields.size() || fields[columns.ends[end]].empty())
                line.refuse(concat("a link needs two nodes, and ", inQuotes(line.text), " does not have them"));
            link[end] =
                agents.try_emplace(fields[columns.ends[end]], static_cast<Agent>(agents.size())).first->second;
        }

        raw.links.push_back(link);
        const auto others = std::span(fields).subspan(std::max(columns.ends[0], columns.ends[1]) + 1);
        raw.weights +=
            std::ranges::any_of(others, isNumber) || line.text.find("weight") != std::string_view::npos ? 1 : 0;
    }

    raw.nodes = agents.size();
    return raw;
}

RawNetwork readMatrixMarket(std::string_view text) {
    const std::string banner = nameKey(text.substr(0, text.find('\n')));
    const std::vector<Line> lines = contentOf(text);
    if (banner.find("coordinate") == std::string::npos || lines.empty())
        throw InputError(
            "line 1: only a matrix in the coordinate format, with its size line, is read as a network");

    const auto countIn = [](const Line& line, const Fields& fields, std::size_t index) {
        const auto count = index < fields.size() ? wholeNumber(fields[index]) : std::nullopt;
        if (!count)
            line.refuse(concat(inQuotes(line.text), " must have a whole number in column ", index + 1));
        return count.value_or(0);
    };

    const Fields size = fieldsOf(lines.front(), ' ');
    RawNetwork raw{.nodes = countIn(lines.front(), size, 0),
                   .isDirected = banner.find("general") != std::string::npos};
    if (countIn(lines.front(), size, 1) != raw.nodes)
        lines.front().refuse("the matrix of a network must be square");

    for (const Line& line : std::span(lines).subspan(1)) {
        const Fields fields = fieldsOf(line, ' ');
        const Link link{countIn(line, fields, 0), countIn(line, fields, 1)};
        if (std::ranges::min(link) < 1 || std::ranges::max(link) > raw.nodes)
            line.refuse(concat("the nodes run from 1 to ", raw.nodes));

        if (fields.size() == 2 || tryReadNumber(fields[2]) != 0.0) {
            raw.links.push_back(link);
            raw.weights += fields.size() > 2 ? 1 : 0;
        }
    }

    if (const Agent promised = countIn(lines.front(), size, 2); promised != lines.size() - 1)
        lines.front().refuse(concat("it announces ", promised, " entries, but the file has ", lines.size() - 1));
    return raw;
}

} // namespace gainplane
