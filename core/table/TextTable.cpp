#include "core/table/TextTable.h"

#include "core/support/Lists.h"
#include "core/table/Separators.h"

#include <algorithm>
#include <map>
#include <unordered_set>

namespace gainplane {

namespace {

constexpr std::size_t mostTitleLines = 10;

/// True for `#vote`, which can be a name, and false for `# note`, which is a comment.
bool beginsWithHashtag(std::string_view text) {
    return text.size() > 1 && text[0] == '#' && !isOneOf(text[1], "# \t-=!");
}

} // namespace

TextTable::TextTable(std::string_view text, const TableOptions& options) : m_lines(linesOf(text)) {
    std::erase_if(m_lines,
                  [&options](const TextLine& line) { return line.number <= options.skippedLines.value_or(0); });
    m_separator = options.separator ? *options.separator : recogniseSeparator(m_lines);

    const std::string blanks{signOf(m_separator), ' ', '"'};
    joinQuotedLines();
    std::erase_if(m_lines, [&blanks](const TextLine& line) { return line.text.find_first_not_of(blanks) == npos; });
    dropComments(options.hashBeginsName);

    for (const TextLine& line : m_lines)
        if (line.leavesQuoteOpen(signOf(m_separator)))
            line.refuse("a quotation mark is not closed");

    // A single cell of words above a wider table is a title.
    std::size_t titles = 0;
    const std::size_t mostTitles = options.skippedLines || usualWidth() < 2 ? 0 : std::min(mostTitleLines, size());
    while (titles < mostTitles && row(titles).size() == 1 && !numberIn(row(titles).front()) &&
           !holds(row(titles).front(), titles + 1))
        ++titles;
    takeHeader(titles, false);
}

/// A spreadsheet's cell can hold line breaks, and is then written in quotes over several lines.
void TextTable::joinQuotedLines() {
    constexpr std::size_t mostLinesInCell = 20;
    const char sign = signOf(m_separator);
    std::size_t kept = 0;

    for (std::size_t first = 0; first < m_lines.size(); ++first) {
        TextLine& line = m_lines[kept++] = m_lines[first];
        if (m_separator == Separator::Space || isMarkedAsComment(line) || !line.leavesQuoteOpen(sign))
            continue;

        for (std::size_t last = first + 1; last < std::min(first + mostLinesInCell, m_lines.size()); ++last) {
            const std::string_view end = m_lines[last].text;
            const TextLine whole{line.number, {line.text.data(), end.data() + end.size()}};

            // A quotation mark that closes a cell stands at its end. Any other belongs to a later row.
            const bool endsCell = end.ends_with('"') || end.find(std::string{'"', sign}) != npos;
            if (endsCell && !whole.leavesQuoteOpen(sign) && std::ranges::count(whole.text, '"') % 2 == 0) {
                line = whole;
                first = last;
                break;
            }
        }
    }
    m_lines.resize(kept);
}

/// A line that begins with a hashtag is a row if the file has that tag as a name elsewhere, or has another in the
/// same line. It is a comment if it is a row of known names that somebody has struck out. Otherwise it could be
/// either.
void TextTable::dropComments(std::optional<bool> hashBeginsName) {
    const char sign = signOf(m_separator);
    const auto firstPlain = std::ranges::find_if_not(m_lines, isMarkedAsComment);
    const std::size_t firstPlainNumber = firstPlain != m_lines.end() ? firstPlain->number : 0;
    if (firstPlain != m_lines.begin() && firstPlain != m_lines.end()) {
        const std::string_view above = std::prev(firstPlain)->text;
        m_commentAbove =
            TextLine{0, above.substr(std::min(above.find_first_not_of("#%/ "), above.size()))}.cells(sign);
    }

    std::unordered_set<std::string> names;
    if (std::ranges::any_of(m_lines, beginsWithHashtag, &TextLine::text))
        for (const TextLine& line : m_lines)
            if (!isMarkedAsComment(line))
                std::ranges::move(line.cells(sign), std::inserter(names, names.end()));

    const auto isRow = [&](const TextLine& line) {
        const Row cells = beginsWithHashtag(line.text) ? line.cells(sign) : Row();
        if (cells.size() < 2)
            return false;

        const bool isCertain = names.contains(cells[0]) || beginsWithHashtag(cells[1]);
        const bool isPossible =
            names.contains(cells[1]) && !names.contains(cells[0].substr(1)) && m_separator != Separator::Space;
        if (isCertain || isPossible || line.number > firstPlainNumber)
            m_hashBeginsName = hashBeginsName.value_or(isCertain || m_hashBeginsName == true);
        if (!hashBeginsName && !isCertain && isPossible && !m_unclearComment)
            m_unclearComment = line;
        return hashBeginsName.value_or(isCertain);
    };

    std::erase_if(m_lines, [&](const TextLine& line) {
        const bool isComment = isMarkedAsComment(line) && !isRow(line);
        m_comments += isComment && line.number > firstPlainNumber ? 1 : 0;
        return isComment;
    });
}

std::size_t TextTable::usualWidth() const {
    std::map<std::size_t, std::size_t> counts;
    for (const Row& cells : sample(200))
        ++counts[cells.size()];

    // The search runs backward, so that the greater of two equally common widths wins.
    const auto commonest = std::max_element(counts.rbegin(), counts.rend(), [](const auto& one, const auto& other) {
        return one.second < other.second;
    });
    return commonest != counts.rend() ? commonest->first : 0;
}

Row TextTable::row(std::size_t index) const {
    return m_lines[index].cells(signOf(m_separator));
}

std::vector<Row> TextTable::sample(std::size_t most) const {
    std::vector<Row> rows(std::min(most, size()));
    for (std::size_t i = 0; i < rows.size(); ++i)
        rows[i] = row(i * size() / rows.size());
    return rows;
}

bool TextTable::holds(const std::string& cell, std::size_t fromRow, std::string_view ignoredLine) const {
    for (std::size_t index = fromRow; index < size(); ++index)
        if (line(index).text.find(cell) != npos && line(index).text != ignoredLine && contains(row(index), cell))
            return true;
    return false;
}

std::size_t TextTable::rowsOfWordsOverNumbers() const {
    constexpr std::size_t rowsBelow = 200;
    const auto hasOnlyNumbersBelow = [this](std::size_t column, std::size_t firstRow) {
        bool hasAny = false;
        for (std::size_t index = firstRow; index < std::min(size(), firstRow + rowsBelow); ++index) {
            const Row cells = row(index);
            if (column >= cells.size() || isMissing(cells[column]))
                continue;
            if (!numberIn(cells[column]))
                return false;
            hasAny = true;
        }
        return hasAny;
    };

    // The last such row counts, since a title can hold a year.
    constexpr std::size_t mostColumnsTried = 8;
    std::size_t count = 0;
    for (std::size_t index = 0; index + 1 < std::min(size(), mostTitleLines); ++index) {
        const Row cells = row(index);
        bool hasWord = false;
        bool hasNumber = false;
        for (std::size_t column = 0; column < std::min(cells.size(), mostColumnsTried); ++column) {
            if (isMissing(cells[column]) || !hasOnlyNumbersBelow(column, index + 1))
                continue;
            (numberIn(cells[column]) ? hasNumber : hasWord) = true;
        }

        if (hasWord && !hasNumber)
            count = index + 1;
        if (hasNumber && !hasWord)
            break;
    }
    return count;
}

void TextTable::takeHeader(std::size_t titles, bool hasHeader) {
    titles = std::min(titles, size());
    m_titles += titles;
    m_lines.erase(m_lines.begin(), m_lines.begin() + static_cast<std::ptrdiff_t>(titles));
    m_skippedLines = m_lines.empty() ? 0 : line(0).number - 1;
    if (!hasHeader || m_lines.empty())
        return;

    // Files that were joined repeat their header.
    m_header = row(0);
    const std::string_view repeated = line(0).text;
    const bool isQuoted = repeated.starts_with('"');
    const bool hasWords = std::ranges::none_of(m_header, isNumberCell);
    std::erase_if(m_lines, [&, first = line(0).number](const TextLine& other) {
        return other.number == first || (hasWords && other.text == repeated);
    });

    // R gives its column of row names no heading.
    if (isQuoted && !m_lines.empty() && line(0).text.starts_with('"') && row(0).size() == m_header.size() + 1 &&
        !m_header.empty() && !m_header[0].empty())
        m_header.insert(m_header.begin(), "");
}

TableOptions TextTable::taken() const {
    return {m_separator, m_skippedLines, !m_header.empty(), m_hashBeginsName};
}

std::string TextTable::describe() const {
    return concat(m_header.empty() ? "without a header" : "with a header",
                  m_titles > 0 ? ", below " + counted(m_titles, "title line") : "",
                  m_comments > 0 ? concat(", less ", counted(m_comments, "comment"), " between the rows") : "");
}

} // namespace gainplane
