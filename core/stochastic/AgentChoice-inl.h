// What agents earn among their neighbours, and when they switch. Generic in its number type: see
// core/simd/Scalar.h.

/// What an agent sees.
struct Neighbourhood {
    Mask playsFirst;
    Real firsts; ///< How many of its neighbours play action 1.
    Real degree;

    Opponents opponents() const { return {firsts, degree - firsts}; }
};

/// An agent's mean payoff against its neighbours: from the game, and from the incentive for each unit of gain.
struct Earnings {
    Real fromGame;
    Real fromIncentive;

    /// How much more they are than another agent's, in those two parts. A tie gives exactly 0.
    Earnings over(const Earnings& other) const {
        return {sumOrTie(fromGame, -other.fromGame, formulaRounding),
                sumOrTie(fromIncentive, -other.fromIncentive, formulaRounding)};
    }

    Real total(Real gain) const { return fromGame + gain * fromIncentive; }
};

/// The game with its incentive, as agents meet it.
struct AgentPayoffs {
    PayoffMatrix game;
    PayoffMatrix weights;

    Earnings earningsOf(const Neighbourhood& agent) const {
        return {totalPayoff(game, agent.playsFirst, agent.opponents()) / agent.degree,
                totalPayoff(weights, agent.playsFirst, agent.opponents()) / agent.degree};
    }

    /// What action 1 would earn an agent over action 2, against all its neighbours together.
    PayoffDifference difference(const Neighbourhood& agent, Real gain) const {
        return payoffDifference(agent.opponents(), gain, rowDifference(game), rowDifference(weights));
    }

    /// What the other action would earn it more, against all of them. It is exactly 0 at a tie.
    Real gainFromSwitching(const Neighbourhood& agent, Real gain) const {
        const Real advantage = difference(agent, gain).total(formulaRounding);
        return choose(agent.playsFirst, -advantage, advantage);
    }
};

/// Whether an agent switches when it revises, under a response that is at most 1. `variate` is logistic: see
/// `logitChoosesFirst`. `meet` gives the neighbourhood of a random neighbour, which only an imitator asks for.
template <BoundedRule Rule, class Meeting>
[[gnu::always_inline]] inline Mask switchesOnRevising(const AgentPayoffs& payoffs, Real gain, Real eta,
                                                      const Neighbourhood& agent, const Meeting& meet,
                                                      Real variate) {
    if constexpr (Rule == BoundedRule::Fermi) {
        const Neighbourhood other = meet();
        return other.playsFirst != agent.playsFirst &&
               payoffs.earningsOf(other).over(payoffs.earningsOf(agent)).total(gain) > eta * variate;
    } else if constexpr (Rule == BoundedRule::BestResponse) {
        return responsesTo(Response::Step, payoffs.gainFromSwitching(agent, gain), eta).forFirst > 0.0;
    } else {
        return logitChoosesFirst(payoffs.difference(agent, gain), agent.degree, eta, variate) != agent.playsFirst;
    }
}
