#include "core/measures/Cycle.h"

#include "core/measures/Outcome.h"
#include "core/measures/StripTrap.h"
#include "core/support/Numerics.h"
#include "core/support/Text.h"

#include <utility>

namespace gainplane {
namespace {

/// A crest of u, and the trough before it.
struct Swing {
    double time = 0;
    Range logOdds;
    double logGain = 0;
};

class SwingLog {
public:
    explicit SwingLog(bool hasStairs) : m_hasStairs(hasStairs) {}

    /// True if the step completes a swing.
    bool observe(const Step& step) {
        const std::size_t before = m_swings.size();
        turnTo(sign(step.ratesFrom[U]), step.time, step.from);

        if (step.ratesFrom[U] * step.ratesTo[U] < 0) {
            const double fraction = step.curveOf(U).turn();
            turnTo(sign(step.ratesTo[U]), step.timeAt(fraction), step.at(fraction));
        }
        return m_swings.size() > before;
    }

    bool isFull() const {
        constexpr std::size_t mostSwings = 400;
        return m_swings.size() >= mostSwings;
    }

    std::optional<Cycle> cycle() const {
        constexpr std::size_t mostSwingsInCycle = 24;
        for (std::size_t length = 1; length <= mostSwingsInCycle && 3 * length < m_swings.size(); ++length)
            if (repeatsAfter(length))
                return cycleOf(length, 1);

        constexpr std::size_t watched = 24;
        return m_hasStairs && m_swings.size() > 2 * watched && onlyRipples(watched) ? cycleOf(watched, watched)
                                                                                    : std::nullopt;
    }

private:
    /// In u, between the two ends of a swing. Less is rounding, or an approach to rest.
    static constexpr double leastSwing = 1e-3;

    void turnTo(int direction, double time, const State& state) {
        if (direction == 0 || std::exchange(m_direction, direction) != -direction)
            return;

        if (direction > 0)
            m_trough = state[U];
        else if (m_trough)
            m_swings.push_back({time, {*m_trough, state[U]}, state[V]});
    }

    const Swing& ago(std::size_t count) const { return m_swings[m_swings.size() - 1 - count]; }

    Range rangeOfLast(std::size_t count) const {
        Range range = ago(0).logOdds;
        for (std::size_t i = 1; i < count; ++i)
            range = range.including(ago(i).logOdds.low).including(ago(i).logOdds.high);
        return range;
    }

    bool repeatsAfter(std::size_t length) const {
        constexpr double agreement = 1e-6;
        const double size = rangeOfLast(length).size();
        const double period = ago(0).time - ago(length).time;

        for (std::size_t i = 0; i < 2 * length; ++i) {
            const Swing& swing = ago(i);
            const Swing& earlier = ago(i + length);
            if (std::abs(swing.logOdds.low - earlier.logOdds.low) > agreement * size ||
                std::abs(swing.logOdds.high - earlier.logOdds.high) > agreement * size ||
                std::abs(swing.logGain - earlier.logGain) > 1e3 * agreement * size ||
                std::abs(swing.time - earlier.time - period) > 10 * agreement * period)
                return false;
        }
        return true;
    }

    /// With a fine period or trigger the updates fall at other phases in each swing, so no swing repeats exactly.
    /// This is whether the sizes of the last swings differ very little, and have no trend.
    bool onlyRipples(std::size_t count) const {
        constexpr double ripple = 3e-3;
        std::array<Range, 2> halves{};
        for (std::size_t half = 0; half < halves.size(); ++half) {
            halves[half] = {ago(half * count).logOdds.size(), ago(half * count).logOdds.size()};
            for (std::size_t i = 1; i < count; ++i)
                halves[half] = halves[half].including(ago(half * count + i).logOdds.size());
        }

        return halves[0].size() < ripple * halves[0].high &&
               std::abs(halves[0].middle() - halves[1].middle()) < halves[0].size() / 4;
    }

    std::optional<Cycle> cycleOf(std::size_t swings, std::size_t periods) const {
        const Range range = rangeOfLast(swings);
        if (range.size() < leastSwing)
            return std::nullopt;

        return Cycle{(ago(0).time - ago(swings).time) / static_cast<double>(periods),
                     {Share::fromLogOdds(range.low).x, Share::fromLogOdds(range.high).x}};
    }

    bool m_hasStairs;
    int m_direction = 0;
    std::optional<double> m_trough;
    std::vector<Swing> m_swings;
};

} // namespace

std::string Cycle::describe() const {
    return concat("period ", prettyNumber(period, 4), ", x from ", prettyNumber(shares.low, 3), " to ",
                  prettyNumber(shares.high, 3));
}

/// In the ideal loop with one matrix, Dulac's criterion with the factor 1/(g·W) rules cycles out unless D/W is
/// constant.
bool mayCycle(const VectorField& field) {
    if (field.rate.family() != nullptr && sign(field.rate.valuesBetween(Share::of(0), Share::of(1)).low) >= 0)
        return false;
    if (!field.revision.isLinear() || field.lever.switches || !field.groups.empty() ||
        field.limits != ControlLimits())
        return true;

    constexpr double proportionalWithin = 1e-9;
    return field.advantage.isMultipleOf(field.lever.below, proportionalWithin);
}

std::optional<Cycle> findCycle(LoopRun& run, long mostSteps) {
    constexpr int stepsBetweenTests = 32;
    if (mostSteps == 0 || !mayCycle(run.field()))
        return std::nullopt;

    SwingLog log(run.field().limits.updates());
    run.relax();

    // A run that has stopped swinging is given up early, unless each update of its gain costs a step.
    const long patience = run.field().limits.updates() ? mostSteps : 3000;

    for (long steps = 1, lastSwing = 0; steps <= std::min(mostSteps, lastSwing + patience) && run.advance(forever);
         ++steps) {
        if (log.observe(run.step())) {
            lastSwing = steps;
            if (const auto cycle = log.cycle(); cycle || log.isFull())
                return cycle;
        }

        if (steps % stepsBetweenTests == 0 &&
            judgeState(run.field(), {run.point().share().x}, run.loopState(), LoopKind::Other))
            break;
    }
    return std::nullopt;
}

} // namespace gainplane
