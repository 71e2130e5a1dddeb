// The closed loop's rates across the lanes. Compiled for each instruction set.
//
// They are evaluated in passes over the lanes, so that the code grows with the sum of the numbers of stages,
// protocols and shapes, and not with their product. Short passes also let the processor overlap several vectors.

using Values = LaneValues;

/// The share in the lanes at one stage of a step. Only the first `width` lanes are in use.
struct StageState {
    std::size_t width;
    Values x;
    Values rest;
    Values logOdds;
    Values odds;

    Share share(std::size_t at) const { return {get(x, at), get(rest, at), get(logOdds, at), get(odds, at)}; }

    void setLogOdds(std::size_t at, Real u) {
        const Share share = Share::fromLogOdds(u);
        put(x, at, share.x);
        put(rest, at, share.rest);
        put(logOdds, at, u);
        put(odds, at, share.odds);
    }
};

/// What is evaluated at one stage.
struct StageRates {
    Values u;
    Values v;
    Values effort;
    Values psi;    ///< Also where the gain does not follow it. Kept only if there are events.
    Values read;   ///< The log-odds of which that was taken. Kept only if there are delays.
    Values margin; ///< Positive while the choice of a best response stands.
};

inline Mask isSet(const Values& flags, std::size_t at) {
    return get(flags, at) > 0.0;
}

inline constexpr auto everyRateParameter = std::make_index_sequence<rateParameterCount>();

template <std::size_t... Index>
RateParameters rateParametersAt(const Lanes& lanes, std::size_t at, std::index_sequence<Index...> /*indices*/) {
    return {get(lanes.rateParameters[Index], at)...};
}

#include "core/engines/LaneFormula-inl.h"

HWY_NOINLINE HWY_FLATTEN inline void evaluateShares(const Values& logOdds, StageState& state) {
    for (std::size_t at = 0; at < state.width; at += hn::Lanes(tag))
        state.setLogOdds(at, get(logOdds, at));
}

HWY_NOINLINE HWY_FLATTEN inline void evaluateGains(std::size_t width, const Values& logGain, Values& gain) {
    for (std::size_t at = 0; at < width; at += hn::Lanes(tag))
        put(gain, at, exp(get(logGain, at)));
}

template <std::size_t Index>
HWY_FLATTEN void evaluateShape(const Lanes& lanes, const StageState& state, Values& result) {
    constexpr auto shape = shapes[Index];

    HWY_UNROLL(4) // the chains of exp and log are long, and overlap only if they stand side by side
    for (std::size_t at = 0; at < state.width; at += hn::Lanes(tag)) {
        const RateParameters rate = rateParametersAt(lanes, at, everyRateParameter);
        put(result, at, gainRate(shape, lanes.isMirrored, state.share(at), rate));
    }
}

inline Linear gameAt(const Lanes& lanes, std::size_t at) {
    return {get(lanes.advantageAtZero, at), get(lanes.advantageAtOne, at)};
}

inline Linear leverAt(const Lanes& lanes, std::size_t at) {
    return {get(lanes.leverAtZero, at), get(lanes.leverAtOne, at)};
}

inline Real logOddsRateAt(const Protocol& protocol, const Lanes& lanes, std::size_t at, const Share& share,
                          const Responses& responses) {
    const Real mutation = get(lanes.mutation, at);
    const Real ofAll = logOddsRate(protocol, lanes.needs.mutation, share, responses, mutation);
    if (!lanes.needs.committed)
        return ofAll;
    return ofAll - logOddsRateOfCommitted(protocol, share, responses, mutation, get(lanes.committed1, at),
                                          get(lanes.committed2, at));
}

/// Filippov's solution, in which the mode holds the choice fixed. See `FilippovSwitch`.
inline void followChoices(const Protocol& protocol, const Lanes& lanes, const StageState& state,
                          const Values& advantage, StageRates& rates) {
    for (std::size_t at = 0; at < state.width; at += hn::Lanes(tag)) {
        const Share share = state.share(at);
        const auto rateUnder = [&](Real choice) {
            return logOddsRateAt(protocol, lanes, at, share, responsesTo(Response::Step, choice, 0.0));
        };

        const Real choice = get(lanes.choice, at);
        Real rate = rateUnder(choice);
        Real margin = choose(abs(choice) > 0.0, choice * get(advantage, at), -1.0);

        if (const Mask slides = isSet(lanes.slides, at); bitsOf(slides) != 0) {
            const Real logGainRate = choose(isSet(lanes.isStaircase, at), 0.0, get(rates.v, at));
            const Real gain = get(rates.effort, at);
            const Real pace = slidingRate(share, gain, gameAt(lanes, at), leverAt(lanes, at), logGainRate);
            const Real attraction = -advantageSlope(share, gain, gameAt(lanes, at), leverAt(lanes, at));
            rate = choose(slides, pace, rate);
            margin = choose(
                slides, min(attraction * (rateUnder(1.0) - pace), attraction * (pace - rateUnder(-1.0))), margin);
        }
        put(rates.u, at, rate);
        put(rates.margin, at, margin);
    }
}

template <std::size_t Index>
HWY_FLATTEN void evaluateProtocol(const Lanes& lanes, const StageState& state, StageRates& rates) {
    constexpr Protocol protocol = protocols[Index];
    const std::size_t width = state.width;

    Values advantage;
    for (std::size_t at = 0; at < width; at += hn::Lanes(tag)) {
        const Opponents met{get(state.x, at), get(state.rest, at)};
        put(advantage, at,
            payoffDifference(met, get(rates.effort, at), gameAt(lanes, at), leverAt(lanes, at)).total());
    }
    if constexpr (protocol.response == Response::Step)
        return followChoices(protocol, lanes, state, advantage, rates);

    Values forFirst;
    Values forSecond;
    for (std::size_t at = 0; at < width; at += hn::Lanes(tag)) {
        const Responses responses = responsesTo(protocol.response, get(advantage, at), get(lanes.eta, at));
        put(forFirst, at, responses.forFirst);
        put(forSecond, at, responses.forSecond);
    }

    for (std::size_t at = 0; at < width; at += hn::Lanes(tag))
        put(rates.u, at,
            logOddsRateAt(protocol, lanes, at, state.share(at), {get(forFirst, at), get(forSecond, at)}));
}

template <std::size_t... Index>
constexpr auto passesOfProtocols(std::index_sequence<Index...> /*indices*/) {
    return std::array{evaluateProtocol<Index>...};
}

template <std::size_t... Index>
constexpr auto passesOfShapes(std::index_sequence<Index...> /*indices*/) {
    return std::array{evaluateShape<Index>...};
}

inline constexpr auto protocolPasses = passesOfProtocols(std::make_index_sequence<protocols.size()>());
inline constexpr auto shapePasses = passesOfShapes(std::make_index_sequence<shapes.size()>());

inline void evaluatePsi(Lanes& lanes, const StageState& state, Values& result) {
    if (lanes.formula.nodes.empty())
        shapePasses[lanes.shape](lanes, state, result);
    else
        evaluateFormula(lanes, state, result);
}

inline void evaluatePsiAt(Lanes& lanes, std::size_t width, const Values& logOdds, Values& result) {
    StageState state;
    state.width = width;
    evaluateShares(logOdds, state);
    evaluatePsi(lanes, state, result);
}

inline void evaluateAdaptation(Lanes& lanes, std::size_t stage, const StageState& state, StageRates& rates) {
    const std::size_t width = state.width;
    if (!lanes.needs.events)
        return evaluatePsi(lanes, state, rates.v);

    if (lanes.needs.delays) {
        fill(rates.read, width, [&](std::size_t at) {
            return get(lanes.readsPresent, at) * get(state.logOdds, at) + get(lanes.readOffsets[stage], at);
        });
        evaluatePsiAt(lanes, width, rates.read, rates.psi);
    } else if (lanes.needs.adaptation) {
        evaluatePsi(lanes, state, rates.psi);
    } else {
        rates.psi = {};
    }
    fill(rates.v, width, [&](std::size_t at) { return choose(isSet(lanes.adapts, at), get(rates.psi, at), 0.0); });
}

/// The rates of u and v at these log-odds, under the gains that `rates.effort` already holds.
HWY_NOINLINE inline void evaluateRates(Lanes& lanes, std::size_t width, std::size_t stage, const Values& logOdds,
                                       StageRates& rates) {
    StageState state;
    state.width = width;
    evaluateShares(logOdds, state);
    evaluateAdaptation(lanes, stage, state, rates);
    protocolPasses[lanes.protocol](lanes, state, rates);

    if (lanes.needs.events)
        fill(rates.u, width,
             [&](std::size_t at) { return choose(isSet(lanes.holdsShare, at), 0.0, get(rates.u, at)); });
}
