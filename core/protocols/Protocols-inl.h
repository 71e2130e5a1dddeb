// Compiled for doubles and for vectors: see core/support/Scalar.h.

#include "core/protocols/Replicator-inl.h"

/// How people revise their action.
struct Protocol {
    std::string_view name;

    /// u′ when action 1 earns Δ more than action 2.
    Real (*logOddsRate)(Real advantage);
};

/// People copy those they meet at a rate r of what the other earns more. Then
///
///     x′ = (1−x)·x·r(Δ) − x·(1−x)·r(−Δ),   so   u′ = r(Δ) − r(−Δ).
template <Real (*CopyingRate)(Real)>
Real imitation(Real advantage) {
    return CopyingRate(advantage) - CopyingRate(-advantage);
}

/// The first is the default, and the paper's.
inline constexpr std::array protocols{
    Protocol{"replicator", imitation<replicator>},
};
