#pragma once

#include "core/support/Names.h"

#include <complex>
#include <optional>

namespace gainplane {

enum class EquilibriumType {
    StableNode,
    StableFocus,
    UnstableNode,
    UnstableFocus,
    Saddle,
    Center,
    NonHyperbolic,
    Stable,
    Unstable
};
inline constexpr Names<EquilibriumType, 9> equilibriumTypeNames{"type",
                                                                {"stable node", "stable focus", "unstable node",
                                                                 "unstable focus", "saddle", "center",
                                                                 "non-hyperbolic", "stable", "unstable"}};

/// Of (x′, g′) with respect to (x, g).
struct Jacobian {
    double xx = 0;
    double xg = 0;
    double gx = 0;
    double gg = 0;
};

struct Eigendirection {
    double eigenvalue = 0;
    double x = 0; ///< With `g`, a unit vector.
    double g = 0;
};

struct Linearisation {
    Jacobian jacobian;
    std::array<std::complex<double>, 2> eigenvalues; ///< By real part, then imaginary part.
};

struct Equilibrium {
    double x = 0;
    double g = 0;
    EquilibriumType type = EquilibriumType::NonHyperbolic;
    std::optional<Linearisation> linear; ///< Absent where the field jumps or has a kink.

    /// One for each real eigenvalue.
    std::vector<Eigendirection> eigendirections() const;
};

/// What nearby trajectories do, in a sentence.
std::string explain(const Equilibrium& equilibrium);

/// For example "−0.25 ± 0.661i".
std::string describeEigenvalues(const Equilibrium& equilibrium, int digits = 4);

} // namespace gainplane
