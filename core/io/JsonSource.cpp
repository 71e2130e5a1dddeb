#include "core/io/JsonSource.h"

#include "core/support/InputError.h"
#include "core/support/Text.h"

#include <set>

namespace gainplane {

namespace {

constexpr std::size_t deepestNesting = 32;
constexpr std::size_t mostWarnings = 12;
constexpr std::string_view whitespace = " \t\r\n";

std::string placeOf(std::string_view text, std::size_t offset) {
    const std::string_view before = text.substr(0, offset);
    std::size_t line = 1;
    for (std::size_t i = 0; i < before.size(); ++i)
        if (before[i] == '\n' || (before[i] == '\r' && text.substr(i + 1, 1) != "\n"))
            ++line;
    return concat("line ", line, ", column ", characterCount(before.substr(before.find_last_of("\r\n") + 1)) + 1,
                  ": ");
}

std::size_t endOfString(std::string_view text, std::size_t opening) {
    for (std::size_t at = opening + 1; at < text.size() && text[at] != '\n'; ++at) {
        if (text[at] == '"')
            return at;
        at += text[at] == '\\' ? 1 : 0;
    }
    throw InputError(placeOf(text, opening) + "this text has no closing quotation mark");
}

/// The length of what starts here and means nothing to JSON: a comment, a no-break space or DOS's end-of-file mark.
std::size_t lengthOfFiller(std::string_view text, std::size_t at) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("//") || rest.starts_with('#'))
        return std::min(rest.find_first_of("\r\n"), rest.size());
    if (rest.starts_with("/*")) {
        if (const std::size_t end = rest.find("*/", 2); end != npos)
            return end + 2;
        throw InputError(placeOf(text, at) + "this comment is never closed");
    }

    if (rest.starts_with("\u00A0"))
        return 2;
    return rest == "\x1A" ? 1 : 0;
}

void blank(std::string& text, std::size_t from, std::size_t to) {
    for (std::size_t at = from; at < to; ++at)
        if (text[at] != '\n' && text[at] != '\r')
            text[at] = ' ';
}

/// Where a line that is a Markdown code fence starts, from a place on.
std::size_t findFence(std::string_view text, std::size_t from) {
    for (std::size_t line = text.find_first_not_of(whitespace, from); line != npos;
         line = text.find_first_not_of(whitespace, text.find_first_of("\r\n", line)))
        if (text.substr(line, 3) == "```" || text.substr(line, 3) == "~~~")
            return line;
    return npos;
}

/// If the text is Markdown, this blanks all but the first code block that holds an object.
void blankMarkdown(std::string& text) {
    for (std::size_t opening = findFence(text, 0); opening != npos;) {
        const std::size_t body = std::min(text.find_first_of("\r\n", opening), text.size());
        const std::size_t closing = std::min(findFence(text, body), text.size());

        if (std::string_view(text).substr(body, closing - body).find('{') != npos) {
            blank(text, 0, body);
            blank(text, closing, text.size());
            return;
        }
        opening = findFence(text, text.find_first_of("\r\n", closing));
    }
}

/// Blanks comments and trailing commas, which strict JSON does not allow.
void blankExtras(std::string& text) {
    std::size_t comma = npos;
    char previous = '\0';
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (const std::size_t filler = lengthOfFiller(text, at); filler > 0) {
            blank(text, at, at + filler);
            at += filler - 1;
        } else if (const char sign = text[at]; sign == '\0') {
            throw InputError(placeOf(text, at) + "a zero byte; this is not a text file");
        } else if (!isOneOf(sign, whitespace)) {
            if (comma != npos && (sign == '}' || sign == ']'))
                text[comma] = ' ';
            comma = sign == ',' && previous != '[' && previous != '{' ? at : npos;
            at = sign == '"' ? endOfString(text, at) : at;
            previous = sign;
        }
    }
}

/// Walks the text's brackets and keys. Refuses deep nesting and repeated keys, and returns where `wanted` stands.
std::size_t walk(std::string_view text, std::string_view wanted) {
    struct Level {
        bool isObject = false;
        std::size_t pathLength = 0;
        std::size_t items = 0;
        std::set<std::string> keys;
    };

    std::vector<Level> levels;
    std::string path;
    bool startsItem = false;
    for (std::size_t at = text.find_first_not_of(whitespace); at != npos;
         at = text.find_first_not_of(whitespace, at + 1)) {
        const char sign = text[at];
        const std::size_t end = sign == '"' ? endOfString(text, at) : at;
        if (startsItem && !levels.empty() && sign != '}' && sign != ']') {
            Level& level = levels.back();
            const std::string key = level.isObject && sign == '"' ? nameKey(text.substr(at + 1, end - at - 1)) : "";
            if (!key.empty() && !level.keys.insert(key).second)
                throw InputError(
                    concat(placeOf(text, at), "the key ", inQuotes(key), " appears twice; remove one"));
            if (!wanted.empty()) {
                path.resize(level.pathLength);
                const char* separator = path.empty() ? "" : ".";
                path += level.isObject ? separator + key : concat("[", level.items++, "]");
                if (path == wanted)
                    return at;
            }
        }

        startsItem = sign == ',' || sign == '{' || sign == '[';
        if (sign == '{' || sign == '[')
            levels.push_back({sign == '{', path.size(), 0, {}});
        else if ((sign == '}' || sign == ']') && !levels.empty())
            levels.pop_back();
        if (levels.size() > deepestNesting)
            throw InputError(concat(placeOf(text, at), "the file is nested more than ", deepestNesting, " deep"));
        at = end;
    }
    return npos;
}

/// Finds where parsing stops. Unlike nlohmann's exceptions, this has the position of a number that overflows too.
struct FaultFinder : nlohmann::json_sax<nlohmann::json> {
    std::size_t offset = 0;
    std::string cause;

    bool parse_error(std::size_t position, const std::string& /*token*/,
                     const nlohmann::json::exception& error) override {
        offset = position - 1;
        const std::string_view message = error.what();
        const std::size_t dash = message.find(" - ");
        cause = dash == npos ? "this number is too large"
                             : message.substr(dash + 3, message.find("; last read") - dash - 3);
        return false;
    }

    bool null() override { return true; }
    bool boolean(bool) override { return true; }
    bool number_integer(number_integer_t) override { return true; }
    bool number_unsigned(number_unsigned_t) override { return true; }
    bool number_float(number_float_t, const string_t&) override { return true; }
    bool string(string_t&) override { return true; }
    bool binary(binary_t&) override { return true; }
    bool start_object(std::size_t) override { return true; }
    bool key(string_t&) override { return true; }
    bool end_object() override { return true; }
    bool start_array(std::size_t) override { return true; }
    bool end_array() override { return true; }
};

[[noreturn]] void explainFault(const std::string& text, bool encodingWasGuessed) {
    FaultFinder fault;
    nlohmann::json::sax_parse(text, &fault);
    const std::size_t at = std::min(fault.offset, text.size());
    const auto isDigitAt = [&text](std::size_t i) {
        return i < text.size() && isDigit(static_cast<char32_t>(text[i]));
    };

    const std::size_t comma = text.find_last_not_of("0123456789", at);
    if (isDigitAt(at) && comma != npos && text[comma] == ',' && isDigitAt(comma - 1))
        fault.cause = "a number with a decimal comma must be in quotes, as in \"1,5\"";
    else if (const std::string word = nameKey(text.substr(at, 3)); word == "nan" || word == "inf")
        fault.cause = "a number must be finite";
    else if (fault.cause == "invalid literal")
        fault.cause = "keys and texts need straight double quotes, and numbers look like 0.5 or -2";
    else if (fault.cause.starts_with("unexpected string literal; expected"))
        fault.cause += " (is a comma or a colon missing before it?)";
    throw InputError(placeOf(text, at) + fault.cause +
                     (encodingWasGuessed ? "; the file is not UTF-8, so try saving it as that" : ""));
}

} // namespace

JsonSource::JsonSource(std::string_view bytes) {
    if (bytes.size() > largestFile)
        throw InputError("the file is larger than the limit of 16 MB");
    m_text = decodeText(bytes, m_warnings);

    // A fence inside a JSON file's comment is no Markdown.
    if (const std::size_t first = m_text.find_first_not_of(whitespace);
        first != npos && m_text[first] != '{' && m_text[first] != '/')
        blankMarkdown(m_text);
    blankExtras(m_text);
    if (m_text.find_first_not_of(whitespace) == npos)
        throw InputError("the file is empty");

    walk(m_text, {});
    m_root = nlohmann::json::parse(m_text, nullptr, false);
    if (m_root.is_discarded())
        explainFault(m_text, !m_warnings.empty());
}

std::string JsonSource::locate(const std::string& path) const {
    const std::size_t at = path.empty() ? m_text.find_first_not_of(whitespace) : walk(m_text, path);
    return at == npos ? "" : placeOf(m_text, at);
}

void JsonSource::warn(const std::string& path, const std::string& warning) {
    if (m_warnings.size() < mostWarnings)
        m_warnings.push_back(locate(path) + warning);
    else if (m_warnings.size() == mostWarnings)
        m_warnings.emplace_back("further warnings are left out");
}

} // namespace gainplane
