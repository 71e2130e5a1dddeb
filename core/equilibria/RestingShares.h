#pragma once

#include "core/dynamics/VectorField.h"

#include <vector>

namespace gainplane {

/// Whether x can rest only at a tie Δ = 0 or at an `Extreme`. Best response does so even under mutation.
inline bool restsAtTiesOrExtremes(const Revision& revision) {
    return revision.restsAtTies() || revision.protocol->response == Response::Step;
}

/// What action 1 earns without an incentive, beyond what would keep x still. It has the sign of x′ on g = 0, and
/// is exactly 0 where only rounding is left.
double excessAdvantage(const VectorField& field, const Share& share);

/// The isolated shares strictly between the edges, or the committed shares, at which x stands still under g = 0;
/// ascending.
std::vector<Share> restingShares(const VectorField& field);

} // namespace gainplane
