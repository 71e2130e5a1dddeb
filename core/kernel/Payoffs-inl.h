// The payoffs of the game A + g·G, where A = [[a, b], [c, d]] and G is the control matrix.

/// A 2×2 matrix, row by row.
using PayoffMatrix = std::array<Real, 4>;

/// Whom a player meets, by their action. These are shares in an infinite population. For an agent they are numbers
/// of neighbours, so that whole payoffs give an exact tie.
struct Opponents {
    Real first;
    Real second;
};

/// What one action earns against all the opponents together.
inline Real totalPayoff(const PayoffMatrix& matrix, const Mask& playsFirst, const Opponents& met) {
    return met.first * choose(playsFirst, matrix[0], matrix[2]) +
           met.second * choose(playsFirst, matrix[1], matrix[3]);
}

/// The first row less the second, as a function of x. Of A this is D(x), and of G it is W(x).
inline Linear rowDifference(const PayoffMatrix& matrix) {
    return {matrix[1] - matrix[3], matrix[0] - matrix[2]};
}

/// The sum, or 0 where it is only what rounding has left of a cancellation. A huge gain would amplify such a rest,
/// and a best response would take it for a reason to switch.
inline Real sumOrTie(Real first, Real second, double tolerance) {
    const Real sum = first + second;
    return choose(abs(sum) < tolerance * abs(first), 0.0, sum);
}

/// The payoff difference Δ = D(x) + g·W(x), which is what action 1 earns over action 2, by the opponents' action.
struct PayoffDifference {
    Real againstFirst;
    Real againstSecond;

    Real total(double tolerance = lastBitsRounding) const {
        return sumOrTie(againstFirst, againstSecond, tolerance);
    }
    Mask exceeds(Real threshold) const { return againstFirst > threshold - againstSecond; }
};

inline PayoffDifference payoffDifference(const Opponents& met, Real gain, const Linear& game, const Linear& lever) {
    return {met.first * (game.atOne + gain * lever.atOne), met.second * (game.atZero + gain * lever.atZero)};
}
