// Evaluates a `LaneFormula`, an operation at a time across all the lanes. Compiled for each instruction set.

template <class Function>
inline void fill(Values& result, std::size_t width, const Function& valueAt) {
    for (std::size_t at = 0; at < width; at += hn::Lanes(tag))
        put(result, at, valueAt(at));
}

/// The vector functions hold only on part of libm's domain. The few lanes outside it are computed one by one.
template <class Function>
inline void patch(Values& result, std::size_t at, Mask isInDomain, const Function& exactly) {
    for (std::uint64_t left = bitsOf(!isInDomain); left != 0; left &= left - 1) {
        const std::size_t lane = at + static_cast<std::size_t>(std::countr_zero(left));
        result[lane] = exactly(lane);
    }
}

inline constexpr Range ordinaryNumbers{1e-300, 1e300};

inline Mask isWithin(Real value, const Range& range) {
    return value >= range.low && value <= range.high;
}

HWY_FLATTEN inline void raise(std::size_t width, const Values& bases, const Values& exponents, Values& result) {
    for (std::size_t at = 0; at < width; at += hn::Lanes(tag)) {
        const Real base = get(bases, at);
        const Real exponent = get(exponents, at);
        const Mask isSquare = isWithin(exponent, {2, 2});
        if (bitsOf(!isSquare) == 0) {
            put(result, at, base * base);
            continue;
        }

        const Real logarithm = exponent * log(abs(base));
        const Mask isWhole = exponent <= floor(exponent);
        const Mask isOdd = 0.5 * exponent > floor(0.5 * exponent);
        put(result, at, choose(isSquare, base * base, choose(base < 0.0 && isOdd, -1.0, 1.0) * exp(logarithm)));

        patch(result, at,
              isSquare || (isWithin(abs(base), ordinaryNumbers) && abs(logarithm) < largestExponent &&
                           (base > 0.0 || isWhole)),
              [&](std::size_t lane) { return std::pow(bases[lane], exponents[lane]); });
    }
}

/// x^q or (1 − x)^q, which the log-odds give even where the base has underflowed.
HWY_FLATTEN inline void raiseShare(const StageState& state, bool isComplement, const Values& exponents,
                                   Values& result) {
    for (std::size_t at = 0; at < state.width; at += hn::Lanes(tag)) {
        const Share share = isComplement ? state.share(at).mirrored() : state.share(at);
        const Real exponent = get(exponents, at);
        put(result, at, share.power(exponent));

        patch(result, at, exponent >= 0.0, [&](std::size_t lane) {
            return std::pow(isComplement ? state.rest[lane] : state.x[lane], exponents[lane]);
        });
    }
}

HWY_FLATTEN inline void call(const SmoothFunction& function, std::size_t width, const Values& arguments,
                             Values& result) {
    const auto exactly = [&](std::size_t lane) { return function.evaluate(arguments[lane]); };
    const auto inVectors = [&](const Range& domain, const auto& vectorForm) {
        for (std::size_t at = 0; at < width; at += hn::Lanes(tag)) {
            put(result, at, vectorForm(get(arguments, at)));
            patch(result, at, isWithin(get(arguments, at), domain), exactly);
        }
    };

    constexpr Range moderate{-largestExponent, largestExponent};
    if (function.name == "exp")
        return inVectors(moderate, [](Real value) { return exp(value); });
    if (function.name == "ln")
        return inVectors(ordinaryNumbers, [](Real value) { return log(value); });
    if (function.name == "sqrt")
        return inVectors({0, ordinaryNumbers.high}, [](Real value) { return Real(hn::Sqrt(value.raw)); });
    if (function.name == "tanh")
        return inVectors(moderate, [](Real value) { return Real(hn::Tanh(tag, value.raw)); });
    if (function.name == "atan")
        return inVectors(moderate, [](Real value) { return atan(value); });
    if (function.name == "sin")
        return inVectors(moderate, [](Real value) { return Real(hn::Sin(tag, value.raw)); });
    if (function.name == "cos")
        return inVectors(moderate, [](Real value) { return Real(hn::Cos(tag, value.raw)); });

    for (std::size_t lane = 0; lane < width; ++lane)
        result[lane] = exactly(lane);
}

inline void evaluateNode(LaneFormula& formula, std::size_t index, const StageState& state) {
    using enum Formula::Operation;
    const Formula::Node& node = formula.nodes[index];
    const Values& first = formula.results[node.first];
    const Values& second = formula.results[node.second];
    Values& result = formula.results[index];

    switch (node.operation) {
    case Share: return fill(result, state.width, [&](std::size_t at) { return get(state.x, at); });
    case Complement: return fill(result, state.width, [&](std::size_t at) { return get(state.rest, at); });
    case Add: return fill(result, state.width, [&](std::size_t at) { return get(first, at) + get(second, at); });
    case Subtract:
        return fill(result, state.width, [&](std::size_t at) { return get(first, at) - get(second, at); });
    case Multiply:
        return fill(result, state.width, [&](std::size_t at) { return get(first, at) * get(second, at); });
    case Divide: return fill(result, state.width, [&](std::size_t at) { return get(first, at) / get(second, at); });
    case Call: return call(*node.function, state.width, first, result);

    case Power:
        if (const auto base = formula.nodes[node.first].operation; base == Share || base == Complement)
            return raiseShare(state, base == Complement, second, result);
        return raise(state.width, first, second, result);

    case Select:
        return fill(result, state.width, [&](std::size_t at) {
            const auto caseAt = [&](std::size_t which) { return get(formula.results[node.cases[which]], at); };
            const Real comparison = get(first, at);
            return choose(comparison <= 0.0, choose(comparison < 0.0, caseAt(0), caseAt(1)),
                          choose(comparison > 0.0, caseAt(2), caseAt(3)));
        });

    // Constants, and decisions, which are held.
    case Number:
    case Parameter:
    case Compare:
    case Floor: break;
    }
}

/// ψ = φ − σ.
inline void evaluateFormula(Lanes& lanes, const StageState& state, Values& result) {
    for (std::size_t index = 0; index < lanes.formula.nodes.size(); ++index)
        evaluateNode(lanes.formula, index, state);

    fill(result, state.width, [&](std::size_t at) {
        return get(lanes.formula.results.back(), at) - rateParametersAt(lanes, at, everyRateParameter).decay;
    });
}
