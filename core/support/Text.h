#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace gainplane {

/// What a search of a text gives when it finds nothing.
inline constexpr std::size_t npos = std::string::npos;

/// Receives output piece by piece, so that a large result never has to be held whole.
using TextSink = std::function<void(std::string_view)>;

/// The double nearest to a number as C writes it, such as `-1.5e3`, in every locale. Absent if the text is anything
/// else, or if the number is too large or too small for a double.
std::optional<double> parseDouble(std::string_view text);

/// The shortest text that reads back as the same double, in every locale.
std::string exactNumber(double value);
void appendExactNumber(std::string& text, double value);

/// A number rounded for reading, in ASCII: `0.3333`, `1.235e16`.
std::string briefNumber(double value, int digits = 4);

/// The digits that an exponent is printed in, from 0 to 9.
inline constexpr std::u32string_view raisedDigits = U"⁰¹²³⁴⁵⁶⁷⁸⁹";

/// A number in ASCII as it is printed for people: `-1.5e-8` becomes `−1.5·10⁻⁸`. `readNumber` takes both.
std::string typeset(std::string_view number);

/// As briefNumber, typeset.
std::string prettyNumber(double value, int digits = 4);

/// A setting as it was typed or recommended, so that typing it again gives the same value. Only one with more than
/// nine digits, such as 1/3, is rounded. In ASCII.
std::string settingNumber(double value);

/// As settingNumber, but never rounded, for a recommendation that must work as it is printed.
std::string losslessNumber(double value);

/// For example "1 link" or "3 links".
std::string counted(std::size_t count, std::string_view noun);

/// Joins texts and numbers into a sentence.
template <class... Parts>
std::string concat(const Parts&... parts) {
    std::string text;
    const auto append = [&text]<class Part>(const Part& part) {
        if constexpr (std::is_floating_point_v<Part>)
            text += prettyNumber(part);
        else if constexpr (std::is_integral_v<Part>)
            text += std::to_string(part);
        else
            text += part;
    };
    (append(parts), ...);
    return text;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator);
/// The text with each of the `signs` replaced.
std::string replaced(std::string_view text, std::initializer_list<std::string_view> signs, std::string_view by);
std::vector<std::string> split(std::string_view text, std::string_view separator);

/// Invalid bytes become U+FFFD.
std::u32string decodeUtf8(std::string_view text);
std::string encodeUtf8(std::u32string_view text);
std::size_t characterCount(std::string_view text);

/// True also for no-break, thin and zero-width spaces, which arrive with pasted text.
bool isSpace(char32_t character);
bool isDigit(char32_t character);
bool isMinus(char32_t character);

inline bool isOneOf(char sign, std::string_view signs) {
    return signs.find(sign) != npos;
}
std::string trimmed(std::string_view text);

/// The form in which names are compared: trimmed, lower case, `-` read as `_`.
std::string nameKey(std::string_view name);

/// The text on one line, with an ellipsis in place of all that follows its first `longest` characters.
std::string shortened(std::string_view text, std::size_t longest);

/// The user's text in quotes, cut short if it would swamp a message.
std::string inQuotes(std::string_view text);

/// A word as a POSIX shell takes it: in single quotes, unless it is plain.
std::string shellQuoted(const std::string& word);

/// The Levenshtein distance, in bytes.
std::size_t editDistance(std::string_view from, std::string_view to);

/// The candidate that is the fewest edits away from `name`.
std::string nearestName(std::string_view name, const std::vector<std::string>& candidates);

} // namespace gainplane
