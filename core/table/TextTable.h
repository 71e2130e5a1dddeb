#pragma once

#include "core/support/Names.h"
#include "core/table/TextLine.h"

namespace gainplane {

enum class Separator { Comma, Semicolon, Tab, Space, Bar };
inline constexpr Names<Separator, 5> separatorNames{"separator", {"comma", "semicolon", "tab", "space", "bar"}};

/// What the user says about a table. What is absent is recognised.
struct TableOptions {
    std::optional<Separator> separator;
    std::optional<std::size_t> skippedLines; ///< Before the header, or before the first row if there is none.
    std::optional<bool> hasHeader;
    std::optional<bool> hashBeginsName; ///< Whether a line such as `#vote,ada` is a row, and no comment.

    bool operator==(const TableOptions&) const = default;
};

/// A table in a text file, as people and programs write them: with any usual separator, and with titles, comments
/// and blank rows around it. It knows nothing of what the cells mean. Rows are split only when they are asked for,
/// so a large file takes little more memory than its text, which must outlive the table.
class TextTable {
public:
    /// Takes UTF-8 with line feeds; see `decodeLines`. It leaves the header among the rows until `takeHeader`.
    /// Throws InputError with the line.
    TextTable(std::string_view text, const TableOptions& options);

    Separator separator() const { return m_separator; }
    std::size_t size() const { return m_lines.size(); }
    const TextLine& line(std::size_t row) const { return m_lines[row]; }
    Row row(std::size_t index) const;

    /// So many rows at most, spread evenly over the table, in order.
    std::vector<Row> sample(std::size_t most) const;

    /// Whether a cell of this row or a later one is this text. Lines that equal `ignoredLine` are passed over.
    bool holds(const std::string& cell, std::size_t fromRow, std::string_view ignoredLine = {}) const;

    /// How many of the first rows have only words above the columns of numbers. Those are titles and a header.
    std::size_t rowsOfWordsOverNumbers() const;

    /// Drops so many rows as titles, and then takes the next as the header, if there is to be one.
    void takeHeader(std::size_t titles, bool hasHeader);

    /// Empty if there is none. It has a cell for a first column of row names, even if the file has none for it.
    const Row& header() const { return m_header; }

    /// The cells of the comment right above the first row, which some programs use as a header.
    const Row& commentAbove() const { return m_commentAbove; }

    /// The first line that may be either a comment or a row. It was taken as a comment.
    const std::optional<TextLine>& unclearComment() const { return m_unclearComment; }

    /// The options that would give this same table if the user stated them, so that nothing had to be guessed.
    TableOptions taken() const;

    /// For example "with a header, below 2 title lines".
    std::string describe() const;

private:
    void joinQuotedLines();
    void dropComments(std::optional<bool> hashBeginsName);
    std::size_t usualWidth() const;

    std::vector<TextLine> m_lines;
    Separator m_separator = Separator::Space;
    Row m_header;
    Row m_commentAbove;
    std::optional<TextLine> m_unclearComment;
    std::optional<bool> m_hashBeginsName; ///< Absent if no line could be either.
    std::size_t m_skippedLines = 0;
    std::size_t m_titles = 0;
    std::size_t m_comments = 0; ///< Between the rows.
};

} // namespace gainplane
