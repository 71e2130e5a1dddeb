#include "core/support/NumberReader.h"

#include "core/support/InputError.h"
#include "core/support/Lists.h"
#include "core/support/Text.h"

#include <algorithm>
#include <cmath>

namespace gainplane {

namespace {

class NumberScanner {
public:
    explicit NumberScanner(std::string_view text) : m_typed(text), m_text(decodeUtf8(text)) {}

    double read() {
        skipSpaces();
        if (m_at == m_text.size())
            throw InputError("a number is needed");

        double value = readDecimal();
        if (peek() == U'/' || peek() == U'⁄') {
            const std::size_t slash = m_at++;
            const double divisor = readDecimal();
            if (divisor == 0)
                throw InputError(inQuotes(m_typed) + " divides by zero", slash);
            value /= divisor;
        }

        if (m_at < m_text.size())
            refuse();
        if (!std::isfinite(value))
            throw InputError(inQuotes(m_typed) + " is too large");
        return value + 0.0; // −0 becomes 0
    }

private:
    char32_t peek() const { return m_at < m_text.size() ? m_text[m_at] : U'\0'; }

    void skipSpaces() {
        while (isSpace(peek()))
            ++m_at;
    }

    [[noreturn]] void refuse() const {
        const char* hint = peek() == U',' || peek() == U'.' ? "; write it without thousands separators" : "";
        if (m_at == m_text.size())
            throw InputError(inQuotes(m_typed) + " is not a complete number", m_at);

        throw InputError(concat(inQuotes(m_typed), " is not a number: unexpected ",
                                inQuotes(encodeUtf8(m_text.substr(m_at, 1))), hint),
                         m_at);
    }

    std::string readSign() {
        const bool negative = isMinus(peek());
        if (negative || peek() == U'+')
            ++m_at;
        return negative ? "-" : "";
    }

    std::string readDigits() {
        std::string digits;
        for (; isDigit(peek()); ++m_at)
            digits += static_cast<char>(peek());
        return digits;
    }

    static bool isRaised(char32_t sign) { return sign == U'⁻' || raisedDigits.find(sign) != npos; }

    std::string readRaisedExponent() {
        std::string exponent = "e";
        if (peek() == U'⁻') {
            exponent += '-';
            ++m_at;
        }

        if (raisedDigits.find(peek()) == npos)
            refuse();
        for (; raisedDigits.find(peek()) != npos; ++m_at)
            exponent += static_cast<char>('0' + raisedDigits.find(peek()));
        return exponent;
    }

    /// Reads `e-8` or `·10⁻⁸`, and gives either as the former. Empty if there is no exponent.
    std::string readExponent() {
        if (const std::u32string next = m_text.substr(m_at, 3); next == U"·10" || next == U"×10") {
            m_at += next.size();
            return readRaisedExponent();
        }

        if (peek() != U'e' && peek() != U'E')
            return {};
        ++m_at;
        const std::string sign = readSign();
        if (!isDigit(peek()))
            refuse();
        return "e" + sign + readDigits();
    }

    double readDecimal() {
        skipSpaces();
        const std::string sign = readSign();
        skipSpaces();
        const std::string whole = readDigits();
        const std::size_t separator = m_at;
        const bool comma = peek() == U',';

        if (comma || peek() == U'.')
            ++m_at;
        const std::string fraction = readDigits();
        if ((whole.empty() || comma) && fraction.empty())
            refuse();

        // A bare power of ten, as in 10⁻⁸, has the mantissa 1.
        const bool isPowerOfTen = whole == "10" && m_at == separator && isRaised(peek());
        const std::string exponent = isPowerOfTen ? readRaisedExponent() : readExponent();

        const bool couldBeThousands = comma && fraction.size() == 3 && exponent.empty() && !whole.empty() &&
                                      whole.size() <= 3 && whole.front() != '0';
        if (couldBeThousands && peek() != U',' && peek() != U'.')
            throw InputError(concat(inQuotes(m_typed), " is ambiguous: write ", sign, whole, fraction, " or ", sign,
                                    whole, ".", fraction),
                             separator);
        skipSpaces();
        const std::string plain = sign + "0" + (isPowerOfTen ? "1" : whole) + "." + fraction + exponent;
        const std::optional<double> value = parseDouble(plain);
        if (!value)
            throw InputError(inQuotes(m_typed) + " is too large or too small to be represented");
        return *value;
    }

    std::string_view m_typed;
    std::u32string m_text;
    std::size_t m_at = 0;
};

std::vector<std::string> filledParts(std::string_view text, std::string_view separator) {
    std::vector<std::string> parts = split(text, separator);
    std::erase_if(parts, [](const std::string& part) { return trimmed(part).empty(); });
    return parts;
}

std::vector<std::string> listItems(const std::string& text, std::size_t count) {
    for (const char* separator : {";", "\t"})
        if (text.find(separator) != npos)
            return filledParts(text, separator);

    // "0,7, 0,1" and "0,7 0,1" are clear although they hold decimal commas.
    for (const char* separator : {",", ", ", " "})
        if (auto parts = split(text, separator); parts.size() == count)
            return parts;
    return text.find(',') == npos ? filledParts(text, " ") : split(text, ",");
}

} // namespace

double readNumber(std::string_view text) {
    return NumberScanner(text).read();
}

std::optional<double> tryReadNumber(std::string_view text) {
    try {
        return readNumber(text);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

int readCount(std::string_view text, int least, int most) {
    const double value = readNumber(text);
    if (value != std::floor(value) || value < least || value > most)
        throw InputError(concat(inQuotes(text), " must be a whole number from ", least, " to ", most));
    return static_cast<int>(value);
}

std::vector<double> readNumberList(std::string_view text, std::size_t count) {
    const std::vector<std::string> items = listItems(trimmed(replaced(text, {"[", "]", "(", ")"}, " ")), count);
    if (items.size() != count)
        throw InputError(concat(inQuotes(text), " has ", items.size(), items.size() == 1 ? " item" : " items",
                                " where ", count, " numbers are needed",
                                items.size() > count ? "; with decimal commas, put ; between them" : ""));
    return transformed(items, readNumber);
}

std::vector<double> readTwoByTwo(std::string_view text) {
    std::vector<std::string> rows;
    for (std::string_view line : filledParts(replaced(text, {"\r", "]", "}"}, "\n"), "\n")) {
        line.remove_prefix(std::min(line.find_first_not_of(" \t[{,;"), line.size()));
        line = line.substr(0, line.find_last_not_of(" \t;") + 1);
        if (!trimmed(line).empty())
            rows.push_back(replaced(line, {"\""}, ""));
    }

    if (rows.size() == 1 && filledParts(rows[0], ";").size() == 2)
        rows = filledParts(rows[0], ";");
    if (rows.size() == 1)
        return readNumberList(rows[0], 4);
    if (rows.size() != 2)
        throw InputError(concat("a payoff matrix has 2 rows, and this has ", rows.size()));

    std::vector<double> entries = readNumberList(rows[0], 2);
    std::ranges::copy(readNumberList(rows[1], 2), std::back_inserter(entries));
    return entries;
}

} // namespace gainplane
