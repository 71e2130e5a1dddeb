#include "core/io/JsonOutput.h"

#include "core/support/Text.h"

#include <algorithm>
#include <cmath>

namespace gainplane {

namespace {

constexpr std::size_t lineWidth = 110;

std::string scalarText(const Json& value) {
    if (!value.is_number_float())
        return value.dump(-1, ' ', false, Json::error_handler_t::replace);
    return std::isfinite(value.get<double>()) ? exactNumber(value.get<double>() + 0.0) : "null";
}

template <class Write>
std::string bracketed(const Json& value, const std::string& inner, const std::string& outer, const Write& write) {
    std::vector<std::string> parts;
    for (const auto& item : value.items())
        parts.push_back((value.is_object() ? scalarText(item.key()) + ": " : "") + write(item.value()));
    const std::string body = inner + joined(parts, inner.empty() ? ", " : "," + inner) + outer;
    return value.is_object() ? "{" + body + "}" : "[" + body + "]";
}

/// As many to a line as fit, since measurements can be thousands.
std::string filledLines(const Json& numbers, const std::string& newLine) {
    std::string text;
    std::size_t lineStart = 0;
    for (const Json& number : numbers) {
        const std::string word = scalarText(number);
        const bool fits = !text.empty() && text.size() - lineStart + word.size() + 2 <= lineWidth;
        text += text.empty() ? "" : ",";
        lineStart = fits ? lineStart : text.size();
        text.append(fits ? " " : newLine).append(word);
    }
    return text;
}

std::string laidOut(const Json& value, const std::string& newLine) {
    if (std::string line = oneLineJson(value); !value.is_structured() || newLine.size() + line.size() <= lineWidth)
        return line;

    const std::string deeper = newLine + "  ";
    if (value.is_array() && std::ranges::all_of(value, &Json::is_number))
        return "[" + filledLines(value, deeper) + newLine + "]";
    return bracketed(value, deeper, newLine, [&deeper](const Json& item) { return laidOut(item, deeper); });
}

} // namespace

std::string oneLineJson(const Json& value) {
    return value.is_structured() ? bracketed(value, "", "", oneLineJson) : scalarText(value);
}

std::string prettyJson(const Json& value) {
    return laidOut(value, "\n") + "\n";
}

} // namespace gainplane
