#pragma once

#include "core/equilibria/Nullclines.h"

namespace gainplane {

enum class Attraction { Attracting, Repelling, Neutral };
inline constexpr Names<Attraction, 3> attractionNames{"attraction", {"attracting", "repelling", "neutral"}};

/// A continuum of equilibria.
struct EquilibriumLine {
    enum class Kind { Vertical, Floor, Nullcline, Region };

    /// A stretch with one transverse stability. Its span is in g on a vertical line, up to 1e300, and else in x.
    struct Part {
        Range span;
        Attraction attraction = Attraction::Neutral;
        NullclineBranch branch; ///< Only on a nullcline.
    };

    Kind kind = Kind::Vertical;
    double x = 0; ///< Only of a vertical line.
    std::vector<Part> parts;

    /// For example "x = 0".
    std::string name() const;

    /// For example "attracting for g > 1".
    std::string stability() const;
};

inline constexpr Names<EquilibriumLine::Kind, 4> lineKindNames{"line",
                                                               {"vertical", "floor", "nullcline", "region"}};

std::vector<EquilibriumLine> equilibriumLinesOf(const PlanarLoop& loop, const Nullclines& nullclines);

} // namespace gainplane
