#include "core/table/TextLine.h"

#include "core/support/InputError.h"
#include "core/support/Lists.h"
#include "core/support/Text.h"

#include <algorithm>
#include <array>

namespace gainplane {

namespace {

bool isGap(char sign) {
    return sign == ' ' || sign == '\t';
}

/// Skips the slow Unicode trimming for a cell with plain ASCII at both ends, since a file can have millions.
void trim(std::string& cell) {
    const auto isPlain = [](char sign) { return sign > ' ' && static_cast<unsigned char>(sign) < 0x80; };
    if (!cell.empty() && !(isPlain(cell.front()) && isPlain(cell.back())))
        cell = trimmed(cell);
}

/// The length of the tuple or dictionary with which a text begins. 0 if it has none, or never closes it.
std::size_t bracketedLength(std::string_view text) {
    constexpr std::size_t longest = 2000;
    const char opening = text.front();
    if (opening != '(' && opening != '{')
        return 0;

    int depth = 0;
    for (std::size_t at = 0; at < std::min(text.size(), longest); ++at) {
        if (text[at] == opening)
            ++depth;
        else if (text[at] == (opening == '(' ? ')' : '}') && --depth == 0)
            return at + 1;
    }
    return 0;
}

struct Split {
    Row cells{""};
    bool isInQuotes = false;
};

/// A # begins a comment if a space follows it, or between spaces if two cells have come before it.
bool beginsComment(std::string_view rest, char separator, std::size_t cellNumber) {
    return (rest.starts_with("# ") && cellNumber >= 2) ||
           (rest.starts_with('#') && separator == ' ' && cellNumber >= 3);
}

Split splitLine(std::string_view text, char separator) {
    Split split;
    bool cellIsBlank = true;

    for (std::size_t at = 0; at < text.size(); ++at) {
        const char sign = text[at];
        const std::string_view rest = text.substr(at);
        std::string& cell = split.cells.back();

        if (split.isInQuotes) {
            split.isInQuotes = sign != '"' || rest.starts_with("\"\"");
            if (split.isInQuotes)
                cell += text[sign == '"' ? ++at : at];
        } else if (sign == separator || (separator == ' ' && isGap(sign))) {
            if (separator != ' ' || !cellIsBlank)
                split.cells.emplace_back();
            cellIsBlank = true;
        } else if (at > 0 && isGap(text[at - 1]) && beginsComment(rest, separator, split.cells.size())) {
            break;
        } else if (sign == '"' && cellIsBlank) {
            split.isInQuotes = true;
            cellIsBlank = false;
        } else {
            const bool mayOpen = cellIsBlank || isGap(text[at - 1]);
            const std::size_t length = std::max<std::size_t>(mayOpen ? bracketedLength(rest) : 0, 1);
            cell += rest.substr(0, length);
            at += length - 1;
            cellIsBlank = cellIsBlank && isGap(sign);
        }
    }
    return split;
}

} // namespace

Row TextLine::cells(char separator) const {
    Row row = splitLine(text, separator).cells;
    std::ranges::for_each(row, trim);
    while (!row.empty() && row.back().empty())
        row.pop_back();
    return row;
}

bool TextLine::leavesQuoteOpen(char separator) const {
    return text.find('"') != npos && splitLine(text, separator).isInQuotes;
}

void TextLine::refuse(const std::string& cause) const {
    throw InputError(concat("line ", number, ": ", cause));
}

std::vector<TextLine> linesOf(std::string_view text) {
    std::vector<TextLine> lines;
    for (std::size_t number = 1; !text.empty(); ++number) {
        std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));

        line.remove_prefix(std::min(line.find_first_not_of(' '), line.size()));
        // Old programs end a file with the byte 0x1a.
        if (line.find_first_not_of(" \t\x1a") != npos)
            lines.push_back({number, line});
    }
    return lines;
}

TextLine lineAt(std::string_view text, std::size_t offset) {
    const std::string_view before = text.substr(0, offset);
    const std::string_view rest = text.substr(before.rfind('\n') + 1);
    return {static_cast<std::size_t>(std::ranges::count(before, '\n')) + 1, rest.substr(0, rest.find('\n'))};
}

std::optional<double> numberIn(std::string_view cell) {
    if (cell.starts_with("−"))
        return numberIn("-" + std::string(cell.substr(std::string_view("−").size(), 64)));
    if (cell.starts_with('+'))
        cell.remove_prefix(1);

    std::array<char, 64> plain{};
    if (cell.empty() || cell.size() > plain.size())
        return std::nullopt;

    std::ranges::copy(cell, plain.begin());
    std::ranges::replace(plain, ',', '.');
    const auto isFortranExponent = [](char sign) { return sign == 'D' || sign == 'd'; };
    if (cell.find_first_of(".,") != npos)
        std::ranges::replace_if(plain, isFortranExponent, 'e');

    return parseDouble({plain.data(), cell.size()});
}

bool isMissing(std::string_view cell) {
    constexpr std::array<std::string_view, 11> words{"",    "-",   "NA",   "N/A",  "n/a", "#N/A",
                                                     "NaN", "nan", "NULL", "null", "None"};
    return contains(words, cell);
}

} // namespace gainplane
