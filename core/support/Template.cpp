#include "core/support/Template.h"

#include <algorithm>

namespace gainplane {
namespace {

/// Takes the cases off the head of a line, and says whether all of them hold.
bool takeCases(std::string_view& line, const Filling& filling) {
    while (line.starts_with('@')) {
        const std::size_t end = line.find_first_of(" \n");
        const bool isNegated = line[1] == '!';
        const std::size_t begin = isNegated ? 2 : 1;
        if (filling.cases.contains(line.substr(begin, end - begin)) == isNegated)
            return false;

        line.remove_prefix(line[end] == ' ' ? end + 1 : end);
    }
    return true;
}

} // namespace

std::string filledIn(std::string_view text, const Filling& filling) {
    std::string result;

    while (!text.empty()) {
        std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
        text.remove_prefix(line.size());
        if (!takeCases(line, filling))
            continue;

        for (std::size_t opening = 0; (opening = line.find("{{")) != std::string_view::npos;) {
            const std::size_t closing = line.find("}}", opening);
            result += line.substr(0, opening);
            result += filling.values.at(std::string(line.substr(opening + 2, closing - opening - 2)));
            line.remove_prefix(closing + 2);
        }
        result += line;
    }

    return result;
}

} // namespace gainplane
