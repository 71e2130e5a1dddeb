#include "core/kernel/Protocol.h"

#include "core/support/Names.h"

#include <algorithm>

namespace gainplane {

const Protocol& readProtocol(std::string_view name) {
    Names<std::size_t, protocols.size()> names{"protocol", {}};
    std::ranges::transform(protocols, names.names.begin(), &Protocol::name);

    return protocols[names.read(name)];
}

std::optional<std::size_t> indexOf(const Protocol& protocol) {
    for (std::size_t i = 0; i < protocols.size(); ++i)
        if (&protocols[i] == &protocol)
            return i;
    return std::nullopt;
}

} // namespace gainplane
