#include "core/formula/SmoothFunction.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace gainplane {

namespace {

constexpr double negligibleExponent = -40; ///< e^−40 is lost in rounding beside 1.
constexpr double leastExponent = -745;
constexpr double greatestExponent = 710;

/// How far ln|argument| may change across a stretch that counts as featureless.
constexpr double logRatio = 1.5;

/// ln|value| counted from `floor`, with the sign of the value.
double signedLog(double value, double floor) {
    return std::copysign(std::clamp(std::log(std::abs(value)), floor, greatestExponent) - floor, value);
}

double singularAtZero(double argument) {
    return signedLog(argument, leastExponent) / logRatio;
}

double singularAtMinusOne(double argument) {
    return singularAtZero(argument + 1);
}

double singularAtPlusOrMinusOne(double argument) {
    return singularAtZero(argument + 1) + singularAtZero(argument - 1);
}

double periodic(double argument) {
    return argument / 2;
}

double hyperbolic(double argument) {
    return std::clamp(argument, -greatestExponent, greatestExponent) / 4;
}

double saturating(double argument) {
    return std::clamp(argument, negligibleExponent / 2, -negligibleExponent / 2) / 2;
}

double slowlyFlattening(double argument) {
    return std::clamp(std::asinh(argument), -greatestExponent, greatestExponent) / logRatio;
}

constexpr std::array functions{
    SmoothFunction{"sin", [](double value) { return std::sin(value); }, periodic},
    SmoothFunction{"cos", [](double value) { return std::cos(value); }, periodic},
    SmoothFunction{"tan", [](double value) { return std::tan(value); }, periodic},
    SmoothFunction{"sinh", [](double value) { return std::sinh(value); }, hyperbolic},
    SmoothFunction{"cosh", [](double value) { return std::cosh(value); }, hyperbolic},
    SmoothFunction{"tanh", [](double value) { return std::tanh(value); }, saturating},
    SmoothFunction{"erf", [](double value) { return std::erf(value); }, saturating},
    SmoothFunction{"atan", [](double value) { return std::atan(value); }, slowlyFlattening},
    SmoothFunction{"asinh", [](double value) { return std::asinh(value); }, slowlyFlattening},
    SmoothFunction{"asin", [](double value) { return std::asin(value); }, singularAtPlusOrMinusOne},
    SmoothFunction{"acos", [](double value) { return std::acos(value); }, singularAtPlusOrMinusOne},
    SmoothFunction{"acosh", [](double value) { return std::acosh(value); }, singularAtPlusOrMinusOne},
    SmoothFunction{"atanh", [](double value) { return std::atanh(value); }, singularAtPlusOrMinusOne},
    SmoothFunction{"exp", [](double value) { return std::exp(value); }, stretchOfExponential},
    SmoothFunction{"expm1", [](double value) { return std::expm1(value); }, stretchOfExponential},
    SmoothFunction{"ln", [](double value) { return std::log(value); }, singularAtZero},
    SmoothFunction{"log2", [](double value) { return std::log2(value); }, singularAtZero},
    SmoothFunction{"log10", [](double value) { return std::log10(value); }, singularAtZero},
    SmoothFunction{"sqrt", [](double value) { return std::sqrt(value); }, singularAtZero},
    SmoothFunction{"cbrt", [](double value) { return std::cbrt(value); }, singularAtZero},
    SmoothFunction{"log1p", [](double value) { return std::log1p(value); }, singularAtMinusOne},
};

} // namespace

std::span<const SmoothFunction> smoothFunctions() {
    return functions;
}

double stretchOfExponential(double argument) {
    return std::clamp(argument, negligibleExponent, greatestExponent) / 4;
}

double stretchOfPower(double base, double exponent) {
    const bool isLowPolynomial = exponent >= 0 && exponent <= 4 && exponent == std::floor(exponent);
    if (isLowPolynomial)
        return 0;

    const double floor = exponent > 0 ? std::max(negligibleExponent / exponent, leastExponent) : leastExponent;
    return signedLog(base, floor) * std::max(std::abs(exponent) / 4, 1 / logRatio);
}

} // namespace gainplane
