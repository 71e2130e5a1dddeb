#include "core/table/TextDecoding.h"

#include "core/support/InputError.h"
#include "core/support/Text.h"

#include <boost/locale/utf.hpp>

#include <algorithm>
#include <memory>
#include <optional>
#include <utf8proc.h>
#include <utility>

namespace gainplane {

namespace {

using namespace std::string_view_literals;

namespace utf = boost::locale::utf;

/// UTF-16 or UTF-32, by the size of the unit, as UTF-8. Absent if the bytes are not valid.
template <class Unit>
std::optional<std::string> fromWideUnits(std::string_view bytes, bool isBigEndian) {
    if (bytes.size() % sizeof(Unit) != 0)
        return std::nullopt;

    std::vector<Unit> units(bytes.size() / sizeof(Unit));
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const std::size_t place = isBigEndian ? sizeof(Unit) - 1 - i % sizeof(Unit) : i % sizeof(Unit);
        units[i / sizeof(Unit)] |=
            static_cast<Unit>(std::uint32_t{static_cast<std::uint8_t>(bytes[i])} << 8 * place);
    }

    std::string text;
    for (auto at = units.cbegin(); at != units.cend();) {
        const utf::code_point letter = utf::utf_traits<Unit>::decode(at, units.cend());
        if (!utf::is_valid_codepoint(letter))
            return std::nullopt;
        utf::utf_traits<char>::encode(letter, std::back_inserter(text));
    }
    return text;
}

/// Windows-1252 has the numbers of Unicode, but for the 32 bytes from 0x80. Five of those stand for nothing.
char32_t fromWindows1252(std::uint8_t byte) {
    constexpr std::u32string_view others = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    return byte >= 0x80 && byte < 0xA0 ? others[byte - 0x80] : byte;
}

/// These files start with an ASCII character, so the zero bytes around it show the encoding even without a mark.
std::string_view wideEncodingOf(std::string_view bytes) {
    if (bytes.size() < 4)
        return {};
    if (bytes.starts_with("\0\0"sv))
        return "UTF-32BE";
    if (bytes.substr(2, 2) == "\0\0"sv)
        return "UTF-32LE";
    if (bytes.starts_with("\xFE\xFF") || bytes[0] == '\0')
        return "UTF-16BE";
    return bytes.starts_with("\xFF\xFE") || bytes[1] == '\0' ? "UTF-16LE" : "";
}

/// Keeps what is valid UTF-8, since a file edited in two programs can hold both.
std::string withStrayBytesAsWindows1252(std::string_view bytes) {
    std::string text;
    for (auto at = bytes.begin(); at != bytes.end();) {
        auto next = at;
        if (utf::is_valid_codepoint(utf::utf_traits<char>::decode(next, bytes.end())))
            text.append(std::exchange(at, next), next);
        else
            utf::utf_traits<char>::encode(fromWindows1252(static_cast<std::uint8_t>(*at++)),
                                          std::back_inserter(text));
    }
    return text;
}

} // namespace

std::string decodeText(std::string_view bytes, Warnings& warnings) {
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    std::optional<std::string> text(bytes);
    if (const std::string_view wide = wideEncodingOf(bytes); !wide.empty()) {
        const auto convert = wide.starts_with("UTF-16") ? fromWideUnits<char16_t> : fromWideUnits<char32_t>;
        text = convert(bytes, wide.ends_with("BE"));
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
