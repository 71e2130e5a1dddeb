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

/// The derivatives of (x′, g′) with respect to (x, g). For example, `xg` is ∂x′/∂g.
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
    std::optional<Linearisation> linear; ///< Absent if no Jacobian decides the type.
    std::string_view whyNoJacobian = "It lies on a jump or kink of the field, so it has no Jacobian.";
    int bound = 0; ///< −1 if the controller's floor holds the gain, and 1 if its cap does.

    bool attracts() const {
        using enum EquilibriumType;
        return type == StableNode || type == StableFocus || type == Stable;
    }

    /// One for each real eigenvalue.
    std::vector<Eigendirection> eigendirections() const;
};

/// What nearby trajectories do, in a sentence.
std::string explain(const Equilibrium& equilibrium);

/// For example "−0.25 ± 0.661i".
std::string describeEigenvalues(const Equilibrium& equilibrium, int digits = 4);

} // namespace gainplane
