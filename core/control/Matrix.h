#pragma once

#include "core/support/Names.h"
#include "core/support/Share.h"
#include "core/support/Tolerances.h"

namespace gainplane {

enum class MatrixKind { None, G1, G2, G3, G4, G3G4, G2G1, Pivoting, Weights };

/// Every kind but `Weights`, which is written as its four numbers.
inline constexpr Names<MatrixKind, 8> matrixNames{"matrix",
                                                  {"none", "G1", "G2", "G3", "G4", "G3G4", "G2G1", "G2+G3"}};

/// G11, G12, G21, G22: how much of the gain is added to a, b, c and d.
using Weights = std::array<double, 4>;

/// The control matrix G.
struct Matrix {
    MatrixKind kind = MatrixKind::G3;
    Weights weights{}; ///< All zero unless the kind is `Weights`.

    bool switches() const { return kind == MatrixKind::G3G4 || kind == MatrixKind::G2G1; }
    bool mirrorsFamily() const {
        return kind == MatrixKind::G1 || kind == MatrixKind::G2 || kind == MatrixKind::G2G1;
    }
    bool hasPivot() const { return kind == MatrixKind::Pivoting; }
    /// Throughout, and whatever the pivot is.
    bool favoursActionOne() const;

    /// The weights in force below or above the switch; the same on both sides for a fixed matrix.
    template <class Number>
    std::array<Number, 4> weightsOn(bool aboveSwitch, const Number& pivot) const {
        switch (kind) {
        case MatrixKind::G1: return {1, 0, 0, 0};
        case MatrixKind::G2: return {0, 1, 0, 0};
        case MatrixKind::G3: return {0, 0, 1, 0};
        case MatrixKind::G4: return {0, 0, 0, 1};
        case MatrixKind::G3G4: return Matrix{aboveSwitch ? MatrixKind::G3 : MatrixKind::G4}.weightsOn(false, pivot);
        case MatrixKind::G2G1: return Matrix{aboveSwitch ? MatrixKind::G1 : MatrixKind::G2}.weightsOn(false, pivot);
        case MatrixKind::Pivoting: return {0, pivot, 1.0 - pivot, 0};
        default: return {weights[0], weights[1], weights[2], weights[3]};
        }
    }

    /// A name, or the weights as a list.
    std::string text() const;

    bool operator==(const Matrix&) const = default;
};

/// W(x): what one unit of gain adds to the advantage of action 1. Linear on each side of the switch.
struct Lever {
    Lever(const Matrix& matrix, double switchLevel, double pivot);

    Linear below;
    Linear above;
    Share boundary;
    bool switches = false;

    bool switchesAt(double x) const { return switches && std::abs(x - boundary.x) < formulaRounding; }
    bool isAbove(double logOdds) const;
    const Linear& side(bool aboveSwitch) const { return aboveSwitch ? above : below; }
    const Linear& near(const Share& share) const { return side(isAbove(share.logOdds)); }
    double operator()(const Share& share) const { return near(share)(share); }

private:
    bool m_boundaryCountsAsAbove = false;
};

} // namespace gainplane
