// Generic in its number type: see core/simd/Scalar.h.

/// The series in `driftBy` is exact to rounding for a change of ln g up to this size.
inline constexpr double smallChange = 2e-3;

/// What changes between the switches of a run among agents.
struct Drift {
    Real time = 0.0;
    Real own = 0.0;     ///< The controller's own ln g.
    Real slope = 0.0;   ///< Of that.
    Real follows = 0.0; ///< 1 if the enacted gain is the own one, and 0 for a staircase.
    Real gain = 0.0;    ///< Enacted.
    Real effort = 0.0;
    Real peak = 0.0;
    Real countTime = 0.0;   ///< The integral of the number who play action 1.
    Real lastOutside = 0.0; ///< When that number was last outside the band.
};

/// Advances the clock and the measures over a stretch in which the gain has this mean. `now.gain` must already be
/// the gain at the end of the stretch.
inline void tally(Drift& now, Real duration, Real meanGain, Real count, const Range& band) {
    now.time = now.time + duration;
    now.own = now.own + now.slope * duration;
    now.effort = now.effort + meanGain * duration;
    now.countTime = now.countTime + count * duration;
    now.peak = max(now.peak, now.gain);
    now.lastOutside = choose(count < band.low || count > band.high, now.time, now.lastOutside);
}

/// If ln g changes by z over the stretch, the gain has the mean g·(e^z − 1)/z, which is taken from its series.
inline void driftBy(Drift& now, Real duration, Real count, const Range& band) {
    const Real change = now.slope * (now.follows * duration);
    const Real square = change * change;
    const Real mean =
        now.gain * ((1.0 + change * 0.5) + square * ((1.0 / 6 + change * (1.0 / 24)) + square * (1.0 / 120)));

    now.gain = now.gain + mean * change;
    tally(now, duration, mean, count, band);
}
