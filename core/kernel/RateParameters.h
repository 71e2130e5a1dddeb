#pragma once

#include <array>
#include <string_view>

namespace gainplane {

/// The numbers on which the gain's rate ψ = φ − σ depends. The lanes and the scripts fill in the same members with
/// their own number type, in this order.
template <class Number>
struct RateParametersOf {
    Number p = 1.0;
    Number q = 1.0;
    Number delta = 0.4;
    Number target = 0.0;
    Number pivot = 0.5;
    Number deltaToQ = 0.4; ///< δ^q, which is computed once.
    Number decay = 0.0;    ///< σ.

    bool operator==(const RateParametersOf&) const = default;
};

using RateParameters = RateParametersOf<double>;

inline constexpr std::size_t rateParameterCount = sizeof(RateParameters) / sizeof(double);

/// Those that a typed formula can name.
struct NamedParameter {
    std::string_view name;
    double RateParameters::*member;
};

inline constexpr std::array<NamedParameter, 5> formulaParameters{{{"p", &RateParameters::p},
                                                                  {"q", &RateParameters::q},
                                                                  {"delta", &RateParameters::delta},
                                                                  {"target", &RateParameters::target},
                                                                  {"pivot", &RateParameters::pivot}}};

/// Which settings a φ depends on, so that only those are shown.
struct RateUses {
    bool p = false;
    bool q = false;
    bool delta = false;
    bool pivot = false;
};

} // namespace gainplane
