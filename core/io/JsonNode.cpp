#include "core/io/JsonNode.h"

#include "core/io/JsonSource.h"
#include "core/support/Lists.h"
#include "core/support/NumberReader.h"
#include "core/support/Text.h"

namespace gainplane {

JsonNode::JsonNode(JsonSource& source, const nlohmann::json& value, std::string path)
    : m_source(&source), m_value(&value), m_path(std::move(path)) {}

Warnings JsonNode::parse(std::string_view bytes, const std::function<void(const JsonNode&)>& read) {
    JsonSource source(bytes);
    read(JsonNode(source, source.root(), ""));
    return source.warnings();
}

JsonNode JsonNode::child(const std::string& key, const nlohmann::json& value) const {
    return {*m_source, value, m_path.empty() ? nameKey(key) : m_path + "." + nameKey(key)};
}

void JsonNode::warn(const std::string& warning) const {
    m_source->warn(m_path, warning);
}

void JsonNode::refuse(const std::string& cause) const {
    throw InputError(concat(m_source->locate(m_path), m_path, m_path.empty() ? "" : ": ", cause));
}

void JsonNode::requireObject() const {
    if (!m_value->is_object())
        refuse(concat("expected keys and values in { }, and found ", m_value->type_name()));
}

std::optional<JsonNode> JsonNode::find(std::string_view key) const {
    requireObject();
    for (const auto& entry : m_value->items())
        if (!entry.value().is_null() && entry.key().size() >= key.size() && nameKey(entry.key()) == key)
            return child(entry.key(), entry.value());
    return std::nullopt;
}

JsonNode JsonNode::require(std::string_view key) const {
    if (auto found = find(key))
        return *found;

    std::string hint;
    for (const auto& entry : m_value->items())
        if (key.size() > 2 && nameKey(entry.key()) != key &&
            editDistance(nameKey(entry.key().substr(0, 64)), key) <= key.size() / 2)
            hint = concat("; is ", inQuotes(entry.key()), " meant to be it?");
    refuse(concat("the key ", inQuotes(key), " is missing", hint));
}

bool JsonNode::isSet(std::string_view key) const {
    const auto flag = find(key);
    return flag && flag->boolean();
}

void JsonNode::expectKeys(const std::vector<std::string>& known) const {
    requireObject();
    if (m_value->size() > 1000)
        refuse(concat("has ", m_value->size(), " keys, where at most ", known.size(), " are known"));
    for (const auto& entry : m_value->items())
        if (!contains(known, nameKey(entry.key())))
            child(entry.key(), entry.value())
                .warn(concat("the unknown key ", inQuotes(entry.key()), " is ignored; the nearest known key is ",
                             inQuotes(nearestName(entry.key(), known))));
}

std::vector<std::array<std::uint32_t, 2>> JsonNode::pairs(std::size_t most) const {
    if (!isList() || m_value->size() > most)
        refuse(concat("expected a list of at most ", most, " pairs"));

    constexpr int highest = std::numeric_limits<int>::max();
    const auto isIndex = [](const nlohmann::json& value) { return value.is_number_unsigned() && value <= highest; };
    std::vector<std::array<std::uint32_t, 2>> result(m_value->size());

    for (std::size_t i = 0; i < result.size(); ++i) {
        const nlohmann::json& pair = (*m_value)[i];
        if (pair.is_array() && pair.size() == 2 && isIndex(pair[0]) && isIndex(pair[1])) {
            result[i] = {pair[0].get<std::uint32_t>(), pair[1].get<std::uint32_t>()};
        } else {
            const std::vector<JsonNode> ends = JsonNode(*m_source, pair, concat(m_path, "[", i, "]")).items(2, 2);
            result[i] = {static_cast<std::uint32_t>(ends[0].count(0, highest)),
                         static_cast<std::uint32_t>(ends[1].count(0, highest))};
        }
    }
    return result;
}

std::vector<double> JsonNode::numbers(std::size_t least, std::size_t most) const {
    if (!isList() || m_value->size() < least || m_value->size() > most)
        refuse(concat("expected a list of ", least == most ? "" : concat(least, " to "), counted(most, "number")));

    std::vector<double> result(m_value->size());
    for (std::size_t i = 0; i < result.size(); ++i) {
        const nlohmann::json& item = (*m_value)[i];
        result[i] =
            item.is_number() ? item.get<double>() : JsonNode(*m_source, item, concat(m_path, "[", i, "]")).number();
    }
    return result;
}

bool JsonNode::isText() const {
    return m_value->is_string();
}

bool JsonNode::isList() const {
    return m_value->is_array();
}

std::vector<JsonNode> JsonNode::items(std::size_t least, std::size_t most) const {
    if (!isList())
        refuse(concat("expected a list in [ ], and found ", m_value->type_name()));
    const std::size_t size = m_value->size();
    if (size < least || size > most)
        refuse(size > most && least != most ? concat("has ", size, " items; the limit is ", most)
                                            : concat("has ", size, " items, and needs ", least));
    std::vector<JsonNode> nodes;
    for (const nlohmann::json& item : *m_value)
        nodes.push_back({*m_source, item, concat(m_path, "[", nodes.size(), "]")});
    return nodes;
}

double JsonNode::number() const {
    if (m_value->is_number())
        return m_value->get<double>() + 0.0;
    if (!m_value->is_string())
        refuse(concat("expected a number, and found ", m_value->type_name()));
    return checking(readNumber, text());
}

int JsonNode::count(int least, int most) const {
    return checking(readCount, exactNumber(number()), least, most);
}

bool JsonNode::boolean() const {
    if (m_value->is_boolean())
        return m_value->get<bool>();

    const std::string word = nameKey(text());
    if (word == "true" || word == "yes" || word == "1")
        return true;
    if (word != "false" && word != "no" && word != "0")
        refuse("expected true or false, and found " + inQuotes(word));
    return false;
}

std::string JsonNode::text() const {
    if (m_value->is_number())
        return exactNumber(number());
    if (!m_value->is_string())
        refuse(concat("expected text in quotes, and found ", m_value->type_name()));
    return m_value->get<std::string>();
}

Range JsonNode::range() const {
    const std::vector<JsonNode> ends = items(2, 2);
    return {ends[0].number(), ends[1].number()};
}

} // namespace gainplane
