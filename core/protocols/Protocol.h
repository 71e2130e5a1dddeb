#pragma once

#include "core/support/Scalar.h"

#include <optional>

namespace gainplane::scalar {
#include "core/protocols/Protocols-inl.h"
} // namespace gainplane::scalar

namespace gainplane {

using scalar::Protocol;
using scalar::protocols;

/// Throws InputError, naming the choices.
const Protocol& readProtocol(std::string_view name);

/// Absent for a protocol that is not in the table.
std::optional<std::size_t> indexOf(const Protocol& protocol);

} // namespace gainplane
