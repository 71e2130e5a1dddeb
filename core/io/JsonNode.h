#pragma once

#include "core/support/InputError.h"
#include "core/support/Range.h"
#include "core/table/TextDecoding.h"

#include <nlohmann/json_fwd.hpp>

#include <array>
#include <cstdint>
#include <functional>

namespace gainplane {

class JsonSource;

/// A value in a JSON file, read leniently: keys in any letter case, numbers in quotes, null as absent.
/// What cannot be read throws InputError with the value's line, column and path.
class JsonNode {
public:
    /// Parses the bytes and hands the root to `read`. Returns the warnings.
    static Warnings parse(std::string_view bytes, const std::function<void(const JsonNode&)>& read);

    std::optional<JsonNode> find(std::string_view key) const;
    JsonNode require(std::string_view key) const;

    /// Whether the key is present and true.
    bool isSet(std::string_view key) const;

    /// Warns of every other key, naming the nearest of these.
    void expectKeys(const std::vector<std::string>& known) const;

    bool isText() const;
    bool isList() const;
    std::vector<JsonNode> items(std::size_t least, std::size_t most) const;

    /// A list of pairs of whole numbers, which can be far too long to make a node of each.
    std::vector<std::array<std::uint32_t, 2>> pairs(std::size_t most) const;

    /// Likewise, a list of numbers.
    std::vector<double> numbers(std::size_t least, std::size_t most) const;

    double number() const;
    int count(int least, int most) const;
    bool boolean() const;
    std::string text() const;
    Range range() const;

    void warn(const std::string& warning) const;
    [[noreturn]] void refuse(const std::string& cause) const;

    /// Calls `check` with the arguments, and puts this value's place on its error.
    template <class Check, class... Values>
    decltype(auto) checking(const Check& check, const Values&... values) const {
        try {
            return std::invoke(check, values...);
        } catch (const InputError& error) {
            refuse(error.what());
        }
    }

    template <class Names>
    auto named(const Names& names) const {
        return checking(&Names::read, names, text());
    }

private:
    JsonNode(JsonSource& source, const nlohmann::json& value, std::string path);

    JsonNode child(const std::string& key, const nlohmann::json& value) const;
    void requireObject() const;

    JsonSource* m_source;
    const nlohmann::json* m_value;
    std::string m_path;
};

} // namespace gainplane
