// Gives the names of core/simd/Scalar.h their meaning for the SIMD vectors of one instruction set.

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, 8>;
inline constexpr Tag tag;

struct Real {
    hn::Vec<Tag> raw;

    Real(hn::Vec<Tag> vector) : raw(vector) {}
    Real(double value) : raw(hn::Set(tag, value)) {}
};

struct Mask {
    hn::Mask<Tag> raw;
};

inline Real operator+(Real first, Real second) {
    return first.raw + second.raw;
}

inline Real operator-(Real first, Real second) {
    return first.raw - second.raw;
}

inline Real operator*(Real first, Real second) {
    return first.raw * second.raw;
}

inline Real operator/(Real first, Real second) {
    return first.raw / second.raw;
}

inline Real operator-(Real value) {
    return hn::Neg(value.raw);
}

inline Mask operator<(Real first, Real second) {
    return {first.raw < second.raw};
}

inline Mask operator>(Real first, Real second) {
    return {first.raw > second.raw};
}

inline Mask operator<=(Real first, Real second) {
    return {first.raw <= second.raw};
}

inline Mask operator>=(Real first, Real second) {
    return {first.raw >= second.raw};
}

inline Mask operator&&(Mask first, Mask second) {
    return {hn::And(first.raw, second.raw)};
}

inline Mask operator||(Mask first, Mask second) {
    return {hn::Or(first.raw, second.raw)};
}

inline Mask operator!=(Mask first, Mask second) {
    return {hn::Xor(first.raw, second.raw)};
}

inline Mask operator!(Mask mask) {
    return {hn::Not(mask.raw)};
}

/// The vector that begins at `at` in an aligned array.
template <class Values>
inline Real get(const Values& values, std::size_t at) {
    return hn::Load(tag, &values[at]);
}

template <class Values>
inline void put(Values& values, std::size_t at, Real vector) {
    hn::Store(vector.raw, tag, &values[at]);
}

inline Real choose(Mask condition, Real ifTrue, Real ifFalse) {
    return hn::IfThenElse(condition.raw, ifTrue.raw, ifFalse.raw);
}

inline std::uint64_t bitsOf(Mask mask) {
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(tag, mask.raw, bits.data());
    return bits[0];
}

inline Real floor(Real value) {
    return hn::Floor(value.raw);
}

inline Real abs(Real value) {
    return hn::Abs(value.raw);
}

inline Real min(Real first, Real second) {
    return hn::Min(first.raw, second.raw);
}

inline Real max(Real first, Real second) {
    return hn::Max(first.raw, second.raw);
}

inline Real atan(Real value) {
    return hn::Atan(tag, value.raw);
}

inline Real log(Real value) {
    return hn::Log(tag, value.raw);
}

/// Products of two powers this large or small are still normal numbers, which processors handle at full speed.
inline constexpr double largestExponent = 330;

/// e^r·2^k with |r| ≤ ln 2 / 2, by Taylor's series, to 1e-15. Highway's own serves the whole range of doubles, for
/// which its conversions to integers cost as much as the series.
inline Real exp(Real exponent) {
    constexpr double shift = 0x1.8p52 + 1023; // rounds k, and leaves it in the last bits with the exponent's bias
    constexpr double coarseLn2 = 0x1.62e42feep-1;
    constexpr double fineLn2 = 0x1.a39ef35793c76p-33;

    const Real bounded = min(max(exponent, -largestExponent), largestExponent);
    const Real shifted = bounded * std::numbers::log2e + shift;
    const Real twos = shifted - shift;
    const Real rest = (bounded - twos * coarseLn2) - twos * fineLn2;

    const Real square = rest * rest;
    const Real fourth = square * square;
    const Real low = (1.0 / 2 + rest * (1.0 / 6)) + square * (1.0 / 24 + rest * (1.0 / 120));
    const Real middle = (1.0 / 720 + rest * (1.0 / 5040)) + square * (1.0 / 40'320 + rest * (1.0 / 362'880));
    const Real high = (1.0 / 3'628'800 + rest * (1.0 / 39'916'800)) + square * (1.0 / 479'001'600);
    const Real excess = rest + square * (low + fourth * (middle + fourth * high));

    const Real power = hn::BitCast(tag, hn::ShiftLeft<52>(hn::BitCast(hn::RebindToUnsigned<Tag>(), shifted.raw)));
    return power + power * excess;
}

inline Real pow(Real base, Real exponent) {
    return exp(exponent * log(base));
}

#include "core/simd/Logarithm-inl.h"

struct Share {
    Real x;
    Real rest;
    Real logOdds;
    Real odds; ///< Of the rarer action.

    static Share fromLogOdds(Real u) {
        const Real odds = exp(-abs(u));
        const Real major = 1.0 / (1.0 + odds);
        const Real minor = odds * major;

        return {choose(u > 0.0, major, minor), choose(u > 0.0, minor, major), u, odds};
    }

    Share mirrored() const { return {rest, x, -logOdds, odds}; }

    /// x^q, with ln x = min(u, 0) − ln(1 + odds).
    Real power(Real q) const { return exp(q * (min(logOdds, 0.0) - logOf(reduceForLog(1.0 + odds, 0.0)))); }
};

struct Linear {
    Real atZero;
    Real atOne;
};
