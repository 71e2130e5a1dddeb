#pragma once

#include "core/equilibria/Equilibrium.h"
#include "core/model/SweepSettings.h"
#include "core/support/Work.h"

namespace gainplane {

enum class Stability { Stable, Saddle, Unstable, Undecided };
inline constexpr Names<Stability, 4> stabilityNames{"stability", {"stable", "saddle", "unstable", "undecided"}};

/// An equilibrium at one value of the setting.
struct BranchPoint {
    double value = 0;
    double x = 0;
    double g = 0;
};

/// An equilibrium that moves with the setting, and keeps its stability.
struct Branch {
    Stability stability = Stability::Undecided;
    std::vector<BranchPoint> points;
};

/// A value at which equilibria meet, or one changes its stability.
struct Bifurcation {
    enum class Kind { Fold, Branch, Hopf, Flip };

    Kind kind = Kind::Branch;
    BranchPoint place;
    std::string meaning; ///< A sentence that says what happens as the value rises.
};

inline constexpr Names<Bifurcation::Kind, 4> bifurcationNames{"kind", {"fold", "branch", "hopf", "flip"}};
inline constexpr Names<Bifurcation::Kind, 4> bifurcationTitles{"kind",
                                                               {"Fold", "Branch point", "Hopf point", "Flip"}};

struct EquilibriumDiagram {
    std::vector<Branch> branches;
    std::vector<Bifurcation> points; ///< By value.

    /// Whether a change of stability may have gone unseen, because that of a branch is not known.
    bool isPartlyUndecided() const;
};

/// Follows the isolated equilibria along an axis, at its values and ever closer to each change. Stability takes the
/// delay and the period into account. Throws Cancelled.
EquilibriumDiagram followEquilibria(const Model& model, const SweepAxis& axis, const Work& work = {});

} // namespace gainplane
