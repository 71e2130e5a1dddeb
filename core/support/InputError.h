#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

namespace gainplane {

/// Something that the user typed or opened cannot be used. The message is written for that user.
class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& cause) : std::runtime_error(cause) {}

    /// `index` counts characters, not bytes, from 0.
    InputError(const std::string& cause, std::size_t index)
        : std::runtime_error(cause + " (at character " + std::to_string(index + 1) + ")"), m_index(index) {}

    std::optional<std::size_t> index() const { return m_index; }

private:
    std::optional<std::size_t> m_index;
};

/// Calls `read` with the arguments, and puts a place, such as a flag or a file, before the message of its error.
template <class Read, class... Values>
decltype(auto) namingPlace(const std::string& place, const Read& read, const Values&... values) {
    try {
        return std::invoke(read, values...);
    } catch (const InputError& error) {
        throw InputError(place + ": " + error.what());
    }
}

} // namespace gainplane
