#pragma once

#include "core/model/Model.h"
#include "core/support/Range.h"

namespace gainplane {

enum class Problem { ConsensusReaching, ConsensusStabilization, SetPointRegulation, None };
inline constexpr Names<Problem, 4> problemNames{
    "problem", {"consensus-reaching", "consensus-stabilization", "set-point-regulation", "none"}};

enum class Guarantee { Guaranteed, NotGuaranteed, Impossible };
inline constexpr Names<Guarantee, 3> guaranteeNames{"verdict", {"guaranteed", "not-guaranteed", "impossible"}};

/// A change of controller that makes a failed condition hold, and where that is possible, all the others too.
struct Mend {
    std::string text;
    Controller controller;
};

struct Condition {
    /// What the condition is about, which is how it is recognised again under another controller.
    enum class Topic { Game, Matrix, Signs, Threshold, FarEdge, Onset, Population };

    Topic topic = Topic::Game;
    std::string text;
    bool holds = false;
    std::optional<Mend> mend;
};

/// What the conditions ask of ψ, for shading its plot.
struct Demands {
    struct Sign {
        Range span;
        int sign = 1;
    };
    struct Floor {
        double x = 1;
        double level = 0;
    };

    std::vector<Sign> signs;
    std::optional<Floor> floor;
};

/// What the equilibria show of runs that come near the target.
enum class NearTarget {
    Unknown,
    Holds,
    Hovers,     ///< Under a trigger, which lets nothing come to rest.
    Oscillates, ///< The equilibrium there has lost its stability to an oscillation.
    Repels,
    NoRest, ///< No equilibrium lies within the band.
};

struct Verdict {
    Problem problem = Problem::None;
    Guarantee guarantee = Guarantee::NotGuaranteed;
    /// The result that decides. If nothing is guaranteed, the one whose conditions are listed, if any.
    std::string result;
    std::vector<Condition> conditions;
    std::optional<double> limitGain;
    std::string remark; ///< What becomes of the gain, or why no result applies.
    bool checkedNumerically = false;
    Demands demands;
    std::optional<double> leastP;                ///< Above which the condition at the far edge holds.
    NearTarget nearTarget = NearTarget::Unknown; ///< Only outside the ideal loop.

    /// The extensions are this project's, not the paper's.
    bool restsOnExtension() const { return result.starts_with("Extension"); }

    /// For example "Guaranteed by Theorem 4".
    std::string headline() const;
};

Problem problemOf(const Game& game, double target);

/// The problem in plain words. It speaks of the game without control.
std::string explainProblem(const Model& model);

} // namespace gainplane
