#include "core/analysis/PlainVerdict.h"

#include "core/model/Coverage.h"

namespace gainplane {
namespace {

/// A name of any length must leave room for the sentence.
std::string shortened(const std::string& name) {
    constexpr std::size_t longest = 30;
    std::u32string characters = decodeUtf8(trimmed(name));
    std::ranges::replace_if(
        characters, [](char32_t sign) { return sign < U' '; }, U' ');
    return encodeUtf8(characters.size() > longest ? characters.substr(0, longest) + U"…" : characters);
}

} // namespace

std::string describeTarget(double target, const ActionNames& actions) {
    if (target == 0 || target == 1)
        return inOwnNames(target == 1 ? "everyone choosing action 1" : "everyone choosing action 2", actions);

    // Never rounded to all or none.
    const int digits = 3 - static_cast<int>(std::max(std::log10(1 - target), -12.0));
    return inOwnNames(concat(prettyNumber(100 * target, digits), " % choosing action 1"), actions);
}

std::string plainVerdict(const Model& model, const Verdict& verdict, const ActionNames& actions) {
    const std::string goal = describeTarget(model.target, actions);
    const bool isIdeal = idealCoverage.covers(model);

    if (verdict.guarantee == Guarantee::Guaranteed)
        return concat(verdict.problem == Problem::None ? "No incentive is needed" : "This incentive works",
                      ": from any mix, it ends with ", goal, ".");

    if (verdict.guarantee == Guarantee::Impossible) {
        if (model.controller.isOff())
            return concat("Without an incentive, you cannot count on ", goal, ".");
        return isIdeal ? concat("This kind of incentive cannot secure ", goal, ", however it adapts.")
                       : concat("No incentive that this controller can pay keeps ", goal, ".");
    }

    if (model.isRandom())
        return concat("By chance, some runs may not end with ", goal, ".");
    return isIdeal ? concat("It may or may not end with ", goal, ".")
                   : concat("Nothing promises ", goal, " here, so look at the runs.");
}

std::string inOwnNames(std::string_view text, const ActionNames& actions) {
    constexpr std::string_view word = "action ";
    std::string result;

    for (std::size_t at = 0; (at = text.find(word)) != std::string_view::npos;) {
        const std::string_view number = text.substr(at + word.size(), 1);
        const std::string name = number == "1" || number == "2" ? shortened(actions[number == "1" ? 0 : 1]) : "";
        result += name.empty() ? std::string(text.substr(0, at + word.size()))
                               : concat(text.substr(0, at), "“", name, "”");
        text.remove_prefix(at + word.size() + (name.empty() ? 0 : 1));
    }
    return result.append(text);
}

} // namespace gainplane
