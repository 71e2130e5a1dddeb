#pragma once

namespace gainplane {

/// The settings that a φ can depend on.
struct RateParameters {
    double p = 1;
    double q = 1;
    double delta = 0.4;
    double target = 0;
    double pivot = 0.5;
    double deltaToQ = 0.4; ///< δ^q, computed once.

    bool operator==(const RateParameters&) const = default;
};

/// Which settings a φ depends on, so that only those are shown.
struct RateUses {
    bool p = false;
    bool q = false;
    bool delta = false;
    bool pivot = false;
};

} // namespace gainplane
