#include "core/io/MatrixMarkup.h"

#include "core/support/InputError.h"
#include "core/support/Text.h"

#include <algorithm>
#include <optional>
#include <vector>

namespace gainplane {

namespace {

constexpr std::string_view asciiLetters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// The bracket that closes the one at `opening`.
std::size_t closingOf(std::string_view text, std::size_t opening) {
    int depth = 0;
    for (std::size_t at = opening; at < text.size(); ++at) {
        if (isOneOf(text[at], "([{"))
            ++depth;
        else if (isOneOf(text[at], ")]}") && --depth == 0)
            return at;
    }
    throw InputError("a bracket is never closed");
}

/// Consumes the group that starts at `at` with this bracket, and returns what is inside. Empty if there is none.
std::string takeGroup(std::string_view text, std::size_t& at, char bracket = '{') {
    if (at >= text.size() || text[at] != bracket)
        return {};

    const std::size_t first = at + 1;
    at = closingOf(text, at) + 1;
    return std::string(text.substr(first, at - 1 - first));
}

/// Turns a LaTeX matrix or table into plain rows, with a tab between cells.
std::string withoutLatex(std::string_view text) {
    std::string plain;

    for (std::size_t at = 0; at < text.size();) {
        if (text[at] != '\\') {
            const char sign = text[at++];
            if (sign == '&')
                plain += '\t';
            else if (isOneOf(sign, "\n\r\t~"))
                plain += ' ';
            else if (!isOneOf(sign, "${}"))
                plain += sign;
            continue;
        }

        const std::size_t end =
            std::max(std::min(text.find_first_not_of(asciiLetters, at + 1), text.size()), at + 2);
        const std::string_view command = text.substr(at + 1, end - at - 1);
        at = end;

        if (command == "\\" || command == "cr") {
            takeGroup(text, at, '[');
            plain += '\n';
        } else if (command == "begin") {
            if (const std::string factor = trimmed(replaced(split(plain, "=").back(), {"(", "["}, ""));
                !factor.empty())
                throw InputError(concat("multiply the entries by ", inQuotes(factor),
                                        " instead of putting it before the matrix"));

            const std::string environment = takeGroup(text, at);
            takeGroup(text, at, '[');
            if (environment == "array" || environment == "tabular")
                takeGroup(text, at);
        } else if (command == "end" || command == "cline") {
            takeGroup(text, at);
            plain += ' ';
        } else if (command == "multicolumn" || command == "multirow") {
            takeGroup(text, at);
            takeGroup(text, at);
        } else if (command.ends_with("frac")) {
            plain += " " + takeGroup(text, at); // 1½ must not become 11/2
            plain += "/" + takeGroup(text, at);
        } else if (command == "left" || command == "right") {
            ++at;
        } else if (command == "top") {
            plain += 'T';
        } else if (command.size() > 1 && !command.starts_with("text") && !command.starts_with("math") &&
                   !command.ends_with("rule") && command != "hline" && !command.ends_with("quad")) {
            throw InputError(concat("the LaTeX command ", inQuotes(concat("\\", command)), " is not a number"));
        }
    }

    plain = trimmed(plain);
    return plain.ends_with(" .") || plain.ends_with(" ,") ? plain.substr(0, plain.size() - 1) : plain;
}

/// Removes code fences, and the comments of Python, R, MATLAB and LaTeX.
std::string withoutRemarks(std::string_view text) {
    std::vector<std::string> lines;
    for (const std::string& line : split(text, "\n"))
        if (!trimmed(line).starts_with("```"))
            lines.push_back(
                line.substr(0, std::min({line.find('#'), line.find(" %"), line.starts_with('%') ? 0 : npos})));
    return joined(lines, "\n");
}

/// Removes a leading "A = " or "payoffs <- ", and a closing semicolon.
std::string withoutAssignment(std::string text) {
    const std::size_t sign = std::min(text.find('='), text.find("<-"));
    if (sign != npos && text.find_first_of("([{\t\n") > sign)
        text.erase(0, sign + (text[sign] == '=' ? 1 : 2));

    text = trimmed(text);
    return text.ends_with(';') ? trimmed(text.substr(0, text.size() - 1)) : text;
}

struct Call {
    std::string name; ///< In lower case, without its library.
    std::vector<std::string> arguments;
};

/// None unless the whole text is one call.
std::optional<Call> readCall(const std::string& text) {
    const std::size_t opening = text.find_first_not_of(std::string(asciiLetters) + "._");
    if (opening == 0 || opening == npos || text[opening] != '(' || closingOf(text, opening) + 1 != text.size())
        return std::nullopt;

    Call call{nameKey(split(text.substr(0, opening), ".").back()), {}};
    for (std::size_t at = opening + 1, first = at; at < text.size(); ++at) {
        if (isOneOf(text[at], "([{")) {
            at = closingOf(text, at);
        } else if (text[at] == '\'' || text[at] == '"') {
            at = std::min(text.find(text[at], at + 1), text.size() - 2);
        } else if (text[at] == ',' || at + 1 == text.size()) {
            call.arguments.push_back(trimmed(text.substr(first, at - first)));
            first = at + 1;
        }
    }
    return call.arguments.empty() ? std::nullopt : std::optional(call);
}

/// The items of R's c(…), after the name of the argument if it has one.
std::vector<std::string> readVector(const std::string& argument) {
    const auto call = readCall(withoutAssignment(argument));
    return call && call->name == "c" ? call->arguments : std::vector<std::string>();
}

/// R's matrix(data, nrow, ncol, byrow, dimnames).
void unwrapRMatrix(const Call& call, BareMatrix& matrix) {
    bool byRow = false;

    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
        const std::string& argument = call.arguments[i];
        const std::string value = withoutAssignment(argument);

        if (argument.empty())
            continue;

        if (const auto data = readVector(argument); !data.empty()) {
            matrix.entries = joined(data, ";");
        } else if (const auto list = readCall(value); list && list->name == "list") {
            if (const auto names = readVector(list->arguments.front()); names.size() == 2)
                matrix.names = {replaced(names[0], {"\"", "'"}, ""), replaced(names[1], {"\"", "'"}, "")};
        } else if (argument.starts_with("by") || (i == 3 && value == argument)) {
            byRow = nameKey(value).starts_with('t') || value == "1";
        } else if (value != "2" && value != "2L") {
            throw InputError(concat("a payoff matrix has 2 rows and 2 columns, and this has ", inQuotes(argument)));
        }
    }

    matrix.language = byRow ? "R" : "R, which fills by column";
    matrix.isTransposed = matrix.isTransposed == byRow;
}

/// Takes off one layer, and returns whether there was one.
bool unwrapOnce(BareMatrix& matrix) {
    std::string& text = matrix.entries;

    for (const std::string_view mark : {".'", "'", ".T", ".transpose()", "^T", "ᵀ"}) {
        if (text.ends_with(mark) && !text.starts_with('\'')) {
            text = trimmed(text.substr(0, text.size() - mark.size()));
            matrix.isTransposed = !matrix.isTransposed;
            return true;
        }
    }

    const auto call = readCall(text);
    if (!call)
        return false;

    const std::string& first = call->arguments.front();
    if (call->name == "t" || call->name == "transpose") {
        text = first;
        matrix.isTransposed = !matrix.isTransposed;
    } else if (call->name == "matrix" && std::ranges::any_of(call->arguments, [](const std::string& item) {
                   return !readVector(item).empty();
               })) {
        unwrapRMatrix(*call, matrix);
    } else if ((call->name == "rbind" || call->name == "cbind") && call->arguments.size() == 2) {
        text = joined(readVector(first), ";") + "\n" + joined(readVector(call->arguments[1]), ";");
        matrix.language = "R";
        matrix.isTransposed = matrix.isTransposed != (call->name == "cbind");
    } else if (call->name == "array" || call->name == "asarray" || call->name == "matrix" || call->name == "mat") {
        if (!readVector(first).empty())
            throw InputError("write R's array as matrix(c(…), 2, 2)");

        text = replaced(first, {"'"}, "");
        matrix.language = "Python";
    } else {
        throw InputError(
            concat("the function ", inQuotes(call->name), " is not known; write the matrix as [a b; c d]"));
    }
    return true;
}

bool isHeading(const std::string& cell) {
    const std::u32string text = decodeUtf8(cell);
    const bool isRIndex = cell.starts_with("[,") || (cell.starts_with('[') && cell.ends_with(",]"));
    const bool startsLikeNumber =
        !text.empty() && (isDigit(text[0]) || isMinus(text[0]) || cell.find_first_of("+.([{") == 0);
    const bool hasLetter = std::ranges::any_of(
        text, [](char32_t sign) { return sign >= U'À' || asciiLetters.find(static_cast<char>(sign)) != npos; });

    return isRIndex || (hasLetter && !startsLikeNumber);
}

struct TableRow {
    std::vector<std::string> headings;
    std::vector<std::string> values;
    bool isSplitAtSpaces = false;
};

/// The separator between the cells of a line. If the table has tabs or bars anywhere, they apply to every line.
std::string separatorOf(const std::string& line, const std::string& table) {
    for (const char* separator : {"\t", "|", "&"})
        if (table.find(separator) != npos)
            return separator;
    for (const char* separator : {";", "  "})
        if (line.find(separator) != npos)
            return separator;

    // In "C 3,3 0,5" the commas belong to the values, and in "[,1]" to R's heading.
    const std::size_t comma = line.find(',');
    if (comma == npos || line.find("[,") != npos || line.find(",]") != npos)
        return " ";

    return comma > 0 && isDigit(static_cast<char32_t>(line[comma - 1])) && line.find(' ', comma) != npos ? " "
                                                                                                         : ",";
}

TableRow readRow(const std::string& line, const std::string& separator) {

    TableRow row{.isSplitAtSpaces = separator == " "};
    for (const std::string& part : split(line, separator)) {
        const std::string cell = trimmed(replaced(part, {"\"", "*"}, ""));
        if (cell.find_first_not_of("-:=+| ") == npos)
            continue;

        if (row.values.empty() && isHeading(cell))
            row.headings.push_back(cell.ends_with(':') ? cell.substr(0, cell.size() - 1) : cell);
        else
            row.values.push_back(cell);
    }

    if (separator == "," && !row.values.empty())
        row.values = {joined(row.values, ",")};
    return row;
}

std::string nameOf(const TableRow& row) {
    if (row.headings.empty() || row.headings.back().starts_with('['))
        return {};
    return row.isSplitAtSpaces ? joined(row.headings, " ") : row.headings.back();
}

/// A data frame that is printed with its index has numbers for headings. This keeps them from passing for payoffs.
void markNumberedHeadings(std::vector<TableRow>& rows) {
    if (rows.size() != 3 || rows[0].values.size() != 2 || rows[1].values.size() != 3 ||
        rows[2].values.size() != 3 || rows[0].values != std::vector{rows[1].values[0], rows[2].values[0]})
        return;

    rows[0] = {{"[,1]", "[,2]"}, {}};
    for (std::size_t i = 1; i < rows.size(); ++i)
        rows[i].values.erase(rows[i].values.begin());
}

void removeHeadings(BareMatrix& matrix) {
    std::vector<TableRow> rows;
    for (const std::string& line : split(replaced(matrix.entries, {"\r"}, "\n"), "\n"))
        if (TableRow row = readRow(line, separatorOf(trimmed(line), matrix.entries));
            !row.headings.empty() || !row.values.empty())
            rows.push_back(std::move(row));
    markNumberedHeadings(rows);

    if (rows.size() < 2 || std::ranges::all_of(rows, [](const TableRow& row) { return row.headings.empty(); }))
        return;

    std::array<std::string, 2> columns;
    std::vector<std::string> names;
    std::vector<std::string> lines;

    for (const TableRow& row : rows) {
        if (!row.values.empty()) {
            names.push_back(nameOf(row));
            lines.push_back(joined(row.values, row.isSplitAtSpaces ? " " : "\t"));
        } else if (lines.empty() && row.headings.size() >= 2 && !row.headings.back().starts_with('[')) {
            columns = {row.headings.end()[-2], row.headings.back()};
        }
    }

    if (lines.size() != 2)
        throw InputError(concat("a payoff matrix has 2 rows of numbers, and this has ", lines.size()));

    matrix.entries = joined(lines, "\n");
    matrix.names = names[0].empty() || names[1].empty() ? columns : std::array{names[0], names[1]};
    matrix.hasColumnsSwapped = nameKey(columns[0]) == nameKey(names[1]) &&
                               nameKey(columns[1]) == nameKey(names[0]) && names[0] != names[1];
    if (matrix.language.empty())
        matrix.language = "a table with headings";
}

} // namespace

BareMatrix unwrapMatrix(std::string_view text) {
    BareMatrix matrix{.entries = withoutRemarks(text)};

    if (text.find("\\\\") != npos || text.find("\\begin") != npos) {
        matrix.entries = withoutLatex(matrix.entries);
        matrix.language = "LaTeX";
    }
    matrix.entries = withoutAssignment(matrix.entries);

    while (unwrapOnce(matrix)) {
    }
    removeHeadings(matrix);
    return matrix;
}

} // namespace gainplane
