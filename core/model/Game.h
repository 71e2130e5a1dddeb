#pragma once

#include "core/kernel/Kernel.h"
#include "core/support/Names.h"
#include "core/support/Range.h"
#include "core/support/Share.h"

#include <optional>
#include <vector>

namespace gainplane {

enum class GameClass { Coordination, DominantStrategy, AntiCoordination, Degenerate };
inline constexpr Names<GameClass, 4> gameClassNames{
    "game class", {"coordination", "dominant-strategy", "anti-coordination", "degenerate"}};

/// The probability with which each player picks action 1.
struct NashEquilibrium {
    double first = 0;
    double second = 0;
};

/// A continuum of equilibria: each player may pick action 1 with any probability in a range.
struct NashSet {
    Range first;
    Range second;
};

/// The symmetric game [[a, b], [c, d]].
struct Game {
    double a = 1;
    double b = 0;
    double c = 0;
    double d = 1;

    scalar::PayoffMatrix payoffs() const { return {a, b, c, d}; }

    /// D(x): how much more action 1 earns than action 2.
    Linear advantage() const { return scalar::rowDifference(payoffs()); }
    GameClass gameClass() const;

    /// x*, where it lies strictly between the edges.
    std::optional<double> mixedEquilibrium() const;

    /// The pure equilibria and the mixed one.
    std::vector<NashEquilibrium> nashEquilibria() const;

    /// The continua of equilibria, which only some degenerate games have. Their corners are among the pure ones.
    std::vector<NashSet> nashSets() const;

    bool operator==(const Game&) const = default;
};

/// Saved pins and exported data hold descriptions, so their numbers keep the notation that those files have.
std::string labelNumber(double value);

/// For example "[1 0; 0 1]".
std::string describe(const Game& game);

/// For example "both stag, both hare, mixed at 0.5".
std::string describeNashEquilibria(const Game& game, const std::string& first = "action 1",
                                   const std::string& second = "action 2");

} // namespace gainplane
