#include "core/table/TextDecoding.h"

#include "core/support/InputError.h"
#include "core/support/Text.h"

#include <boost/locale/utf.hpp>
#include <iconv.h>

#include <algorithm>
#include <map>
#include <memory>
#include <optional>
#include <utf8proc.h>
#include <utility>

namespace gainplane {

namespace {

using namespace std::string_view_literals;

std::optional<std::string> convert(std::string input, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        return std::nullopt;

    std::string output(3 * input.size(), '\0');
    char* from = input.data();
    char* to = output.data();
    std::size_t unread = input.size();
    std::size_t room = output.size();
    iconv(converter, &from, &unread, &to, &room);
    iconv_close(converter);
    output.resize(output.size() - room);
    return unread == 0 ? std::optional(output) : std::nullopt;
}

/// These files start with an ASCII character, so the zero bytes around it show the encoding even without a mark.
const char* wideEncodingOf(std::string_view bytes) {
    if (bytes.size() < 4)
        return nullptr;
    if (bytes.starts_with("\0\0"sv))
        return "UTF-32BE";
    if (bytes.substr(2, 2) == "\0\0"sv)
        return "UTF-32LE";
    if (bytes.starts_with("\xFE\xFF") || bytes[0] == '\0')
        return "UTF-16BE";
    return bytes.starts_with("\xFF\xFE") || bytes[1] == '\0' ? "UTF-16LE" : nullptr;
}

/// Keeps what is valid UTF-8, since a file edited in two programs can hold both.
std::string withStrayBytesAsWindows1252(std::string_view bytes) {
    std::map<char, std::string> letters;
    std::string text;
    for (const auto* at = bytes.begin(); at != bytes.end();) {
        const auto* next = at;
        if (boost::locale::utf::is_valid_codepoint(
                boost::locale::utf::utf_traits<char>::decode(next, bytes.end()))) {
            text.append(std::exchange(at, next), next);
            continue;
        }

        if (!letters.contains(*at))
            letters[*at] = convert({*at}, "WINDOWS-1252").value_or("\uFFFD");
        text += letters[*at++];
    }
    return text;
}

} // namespace

std::string decodeText(std::string_view bytes, Warnings& warnings) {
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    std::optional<std::string> text(bytes);
    if (const char* wide = wideEncodingOf(bytes)) {
        text = convert(*text, wide);
        if (!text)
            throw InputError(concat("the file starts like ", wide, " text, but is damaged or is not text"));
    }

    std::size_t marks = 0;
    while (text->compare(marks, mark.size(), mark) == 0)
        marks += mark.size();
    text->erase(0, marks);
    if (encodeUtf8(decodeUtf8(*text)) == *text)
        return *text;

    warnings.emplace_back(
        "the file is not UTF-8, and was read as Windows-1252; if letters look wrong, save it as UTF-8");
    return withStrayBytesAsWindows1252(*text);
}

std::string decodeLines(std::string_view bytes, Warnings& warnings) {
    if (bytes.size() > largestFile)
        throw InputError("the file is larger than 16 MB");
    if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0"))
        throw InputError("this is a spreadsheet or an archive; save the sheet as CSV, or unpack it");

    std::string text = decodeText(bytes, warnings);
    if (text.find('\0') != npos)
        throw InputError("this is no text file; unpack it, or export it as text");

    std::size_t kept = 0;
    for (std::size_t at = 0; at < text.size(); ++at)
        if (text[at] != '\r' || text[at + 1] != '\n')
            text[kept++] = text[at] == '\r' ? '\n' : text[at];
    text.resize(kept);
    return text;
}

std::string composed(std::string text) {
    if (std::ranges::all_of(text, [](char byte) { return static_cast<unsigned char>(byte) < 0x80; }))
        return text;

    const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> result(
        utf8proc_NFC(reinterpret_cast<const utf8proc_uint8_t*>(text.c_str())), std::free);
    return result ? reinterpret_cast<const char*>(result.get()) : text;
}

} // namespace gainplane
