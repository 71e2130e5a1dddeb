#include "core/support/Text.h"

#include "core/support/Numerics.h"

#include <boost/locale/utf.hpp>
#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>

namespace gainplane {

using Utf8 = boost::locale::utf::utf_traits<char>;

std::size_t editDistance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : from) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= to.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == to[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

std::optional<double> parseDouble(std::string_view text) {
    // libc++ has std::from_chars for doubles only from version 20.
    double value = 0;
    const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size())
        return std::nullopt;

    // Before version 4, fast_float reports neither an overflow nor an underflow.
    const bool hasUnderflowed = value == 0 && text.find_first_of("123456789") < text.find_first_of("eE");
    return std::isfinite(value) && !hasUnderflowed ? std::optional(value) : std::nullopt;
}

void appendExactNumber(std::string& text, double value) {
    std::array<char, 32> buffer{};
    text.append(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr);
}

std::string exactNumber(double value) {
    std::string text;
    appendExactNumber(text, value);
    return text;
}

std::string briefNumber(double value, int digits) {
    if (std::isinf(value))
        return value > 0 ? "∞" : "-∞";
    if (value == 0)
        return "0";

    const bool readsBestWhole = std::abs(value) >= std::pow(10, digits) - 0.5 && std::abs(value) < 1e5;
    std::array<char, 40> buffer{};
    char* const limit = buffer.data() + buffer.size();
    const auto written = readsBestWhole
                             ? std::to_chars(buffer.data(), limit, value, std::chars_format::fixed, 0)
                             : std::to_chars(buffer.data(), limit, value, std::chars_format::general, digits);
    std::string text(buffer.data(), written.ptr);
    const std::size_t exponent = text.find('e');
    if (exponent == npos)
        return text;
    return text.substr(0, exponent + 1) + std::to_string(std::stoi(text.substr(exponent + 1)));
}

std::string typeset(std::string_view number) {
    const std::vector<std::string> parts = split(number, "e");
    std::string mantissa = replaced(parts.front(), {"-"}, "−");
    if (parts.size() == 1)
        return mantissa;

    std::u32string exponent;
    for (const char sign : std::to_string(std::stoi(parts.back())))
        exponent += sign == '-' ? U'⁻' : raisedDigits[static_cast<std::size_t>(sign - '0')];
    const bool isPowerOfTen = mantissa == "1" || mantissa == "−1";
    return concat(mantissa, isPowerOfTen ? "0" : "·10", encodeUtf8(exponent));
}

std::string prettyNumber(double value, int digits) {
    return typeset(briefNumber(value, digits));
}

std::string settingNumber(double value) {
    std::string typed = briefNumber(value, 9);
    if (typed == briefNumber(value, 15) && typed != "1")
        return typed;

    // A share next to the edge must not pass for the edge.
    const std::string rounded = briefNumber(value, 5);
    return rounded == "1" ? exactNumber(value) : rounded;
}

std::string losslessNumber(double value) {
    return roundToDigits(value, 9) == value ? settingNumber(value) : exactNumber(value);
}

std::string counted(std::size_t count, std::string_view noun) {
    return concat(count, " ", noun, count == 1 ? "" : "s");
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    std::string text;
    for (std::size_t i = 0; i < parts.size(); ++i)
        text.append(i == 0 ? "" : separator).append(parts[i]);
    return text;
}

std::vector<std::string> split(std::string_view text, std::string_view separator) {
    std::vector<std::string> parts;
    for (std::size_t at = text.find(separator); at != npos; at = text.find(separator)) {
        parts.emplace_back(text.substr(0, at));
        text.remove_prefix(at + separator.size());
    }

    parts.emplace_back(text);
    return parts;
}

std::string replaced(std::string_view text, std::initializer_list<std::string_view> signs, std::string_view by) {
    std::string result(text);
    for (const std::string_view sign : signs)
        result = joined(split(result, sign), by);
    return result;
}

std::u32string decodeUtf8(std::string_view text) {
    std::u32string characters;
    for (auto at = text.begin(); at != text.end();) {
        const auto code = Utf8::decode(at, text.end());
        characters += boost::locale::utf::is_valid_codepoint(code) ? static_cast<char32_t>(code) : U'\uFFFD';
    }
    return characters;
}

std::string encodeUtf8(std::u32string_view text) {
    std::string bytes;
    for (const char32_t character : text)
        Utf8::encode(character, std::back_inserter(bytes));
    return bytes;
}

std::size_t characterCount(std::string_view text) {
    return static_cast<std::size_t>(std::ranges::count_if(text, [](char byte) { return Utf8::is_lead(byte); }));
}

bool isSpace(char32_t character) {
    constexpr std::u32string_view spaces =
        U" \t\r\n\f\v\u00A0\u2002\u2003\u2007\u2009\u200A\u200B\u202F\u3000\uFEFF";
    return spaces.find(character) != std::u32string_view::npos;
}

bool isDigit(char32_t character) {
    return character >= U'0' && character <= U'9';
}

bool isMinus(char32_t character) {
    return character == U'-' || character == U'−' || character == U'–' || character == U'‐';
}

std::string trimmed(std::string_view text) {
    const std::u32string characters = decodeUtf8(text);
    std::u32string_view rest = characters;
    while (!rest.empty() && isSpace(rest.front()))
        rest.remove_prefix(1);

    while (!rest.empty() && isSpace(rest.back()))
        rest.remove_suffix(1);
    return encodeUtf8(rest);
}

std::string nameKey(std::string_view name) {
    std::string key = trimmed(name);
    for (char& letter : key) {
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
        else if (letter == '-')
            letter = '_';
    }
    return key;
}

std::string shellQuoted(const std::string& word) {
    const bool plain =
        word.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.,+-_") == npos;
    return plain ? word : "'" + replaced(word, {"'"}, "'\\''") + "'";
}

std::string shortened(std::string_view text, std::size_t longest) {
    std::u32string shown = decodeUtf8(text.substr(0, 5 * longest));
    std::ranges::replace_if(
        shown, [](char32_t character) { return character < U' '; }, U' ');
    const bool isCut = shown.size() > longest;
    shown.resize(std::min(shown.size(), longest));
    return concat(encodeUtf8(shown), isCut ? "…" : "");
}

std::string inQuotes(std::string_view text) {
    return concat("\"", shortened(text, 40), "\"");
}

std::string nearestName(std::string_view name, const std::vector<std::string>& candidates) {
    const std::string key = nameKey(name.substr(0, 64));
    return *std::ranges::min_element(candidates, {}, [&key](const std::string& candidate) {
        const std::string other = nameKey(candidate);
        const bool abbreviates = key.size() >= 3 && other.starts_with(key);
        return abbreviates ? 1 : editDistance(key, other);
    });
}

} // namespace gainplane
