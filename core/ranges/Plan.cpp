#include "core/ranges/Plan.h"

#include "core/support/Numerics.h"

#include <boost/numeric/odeint/stepper/generation/generation_controlled_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/generation/generation_runge_kutta_dopri5.hpp>
#include <boost/numeric/odeint/stepper/generation/make_controlled.hpp>

namespace gainplane {

namespace {

/// The log-odds u under a fixed gain g, where u′ = D(x) + g·W(x).
struct OpenLoop {
    Linear advantage;
    Linear lever;

    static OpenLoop of(const Model& model) { return {model.game.advantage(), model.controller.lever().below}; }

    Linear rateUnder(double gain) const {
        return {advantage.atZero + gain * lever.atZero, advantage.atOne + gain * lever.atOne};
    }

    /// h = −D/W, the gain that holds x still.
    double holdingGain(double logOdds) const {
        const Share share = Share::fromLogOdds(logOdds);
        return -advantage(share) / lever(share);
    }

    double after(double duration, double gain, double logOdds) const {
        namespace odeint = boost::numeric::odeint;
        constexpr double tolerance = 1e-12;
        const Linear rate = rateUnder(gain);
        const auto system = [&rate](const double& u, double& slope, double) {
            slope = rate(Share::fromLogOdds(u));
        };

        // Near a stable rest point the steps stay short however long the run is, so the run ends once it is there.
        const bool hasRest = rate.atZero > 0 && rate.atOne < 0;
        const double rest = hasRest ? std::log(rate.atZero) - std::log(-rate.atOne) : 0;
        auto stepper = odeint::make_controlled<odeint::runge_kutta_dopri5<double>>(tolerance, tolerance);
        double step = 0.01 / std::max({std::abs(rate.atZero), std::abs(rate.atOne), 1 / largestParameter});
        for (double time = 0; time < duration && std::abs(logOdds) < edgeLogOdds;) {
            if (hasRest && std::abs(logOdds - rest) < 100 * tolerance * (1 + std::abs(rest)))
                return rest;

            // A step must not leap over the middle, where alone the rate changes.
            const double slope = rate(Share::fromLogOdds(logOdds));
            const double toMiddle = slope * logOdds < 0 ? (1 + std::abs(logOdds) / 2) / std::abs(slope) : duration;
            const double left = duration - time;
            step = std::min({step, left, toMiddle});

            // Each step counts its own time, since a very short one would be lost in a sum.
            double taken = 0;
            stepper.try_step(system, logOdds, taken, step);
            time = taken == left ? duration : time + taken;
        }
        return logOdds;
    }
};

/// The search for a plan, for a lever that lowers x. A higher gain then gives a lower path, and the effort is
/// ∫h(x) dt plus a function of the ends. So the cheapest path is the highest feasible one if h falls with x. If h
/// rises, it follows the lowest one, and leaves it to coast as early as it can.
class Planner {
public:
    Planner(const OpenLoop& loop, double start, const Range& band, double peak, const Range& times)
        : m_loop(loop), m_start(start), m_band(band), m_peak(peak), m_times(times) {}

    std::optional<Schedule> cheapest() const {
        const Linear& advantage = m_loop.advantage;
        const Linear& lever = m_loop.lever;
        const bool holdingRises = advantage.atZero * lever.atOne > advantage.atOne * lever.atZero;
        auto extreme = holdingRises ? extremePath(m_band.low, m_peak, 0) : extremePath(m_band.high, 0, m_peak);
        if (!extreme ||
            !isInBand(*extreme, holdingRises ? Range{-unbounded, m_band.high} : Range{m_band.low, unbounded}))
            return std::nullopt;
        if (!holdingRises)
            return extreme;

        const auto endsTooHigh = [&](double time) {
            return !isInBand(coastingFrom(time, *extreme), {-unbounded, m_band.high});
        };
        return coastingFrom(endsTooHigh(0) ? bisect(endsTooHigh, {0, m_times.high}, halvings()).high : 0, *extreme);
    }

private:
    static constexpr double unbounded = std::numeric_limits<double>::infinity();

    /// A higher peak makes a shorter push, whose end must be found to as many digits.
    int halvings() const { return 60 + std::ilogb(1 + m_peak); }

    /// The path that keeps nearest to one edge of the band without being past it in the times that count. It takes
    /// the gain `toward` that edge for as long as the gain `away` can still keep it inside.
    std::optional<Schedule> extremePath(double edge, double toward, double away) const {
        if (std::isinf(edge))
            return Schedule{{{0, toward}}};

        const auto isInside = [&](double logOdds) {
            return edge == m_band.low ? logOdds >= edge : logOdds <= edge;
        };
        const double holding = m_loop.holdingGain(edge);
        const bool canStay = edge == m_band.low ? holding >= 0 : holding <= m_peak;
        const bool canHold = Range{0, m_peak}.contains(holding);

        // Where the edge cannot be kept, the path may reach it only at the horizon.
        const double deadline = canStay ? m_times.low : m_times.high;
        const auto isInTime = [&](double turn) {
            return isInside(m_loop.after(deadline - turn, away, m_loop.after(turn, toward, m_start)));
        };
        if (!isInTime(0))
            return std::nullopt;

        if (!isInTime(deadline)) {
            const double turn = bisect(isInTime, {0, deadline}, halvings()).low;
            return Schedule{{{0, toward}, {turn, away}, {deadline, canHold ? holding : toward, canHold}}};
        }

        const auto staysInside = [&](double time) { return isInside(m_loop.after(time, toward, m_start)); };
        if (!canHold || staysInside(m_times.high))
            return Schedule{{{0, toward}}};
        return Schedule{{{0, toward}, {bisect(staysInside, m_times, halvings()).low, holding, true}}};
    }

    static Schedule coastingFrom(double time, Schedule schedule) {
        std::erase_if(schedule.pieces, [time](const Schedule::Piece& piece) { return piece.time >= time; });
        schedule.pieces.push_back({time, 0});
        return schedule;
    }

    /// x is monotone within a piece, so only the ends of the pieces need a look.
    bool isInBand(const Schedule& schedule, const Range& band) const {
        double logOdds = m_start;
        for (std::size_t i = 0; i < schedule.pieces.size(); ++i) {
            const Schedule::Piece& piece = schedule.pieces[i];
            const double end = i + 1 < schedule.pieces.size() ? schedule.pieces[i + 1].time : m_times.high;
            double time = piece.time;
            for (const double until : {Range{piece.time, end}.clamp(m_times.low), end}) {
                logOdds =
                    piece.holds ? logOdds : m_loop.after(until - std::exchange(time, until), piece.gain, logOdds);
                if (until >= m_times.low && !band.contains(logOdds))
                    return false;
            }
        }
        return true;
    }

    OpenLoop m_loop;
    double m_start;
    Range m_band; ///< In log-odds.
    double m_peak;
    Range m_times; ///< Those in which x must be in the band.
};

/// Without pieces that last no time, or that go on with the gain of the one before.
Schedule tidied(const Schedule& schedule, double horizon) {
    Schedule tidy;
    for (std::size_t i = 0; i < schedule.pieces.size(); ++i) {
        const Schedule::Piece& piece = schedule.pieces[i];
        const double end = i + 1 < schedule.pieces.size() ? schedule.pieces[i + 1].time : horizon;
        if (end > piece.time && (tidy.pieces.empty() || tidy.pieces.back().gain != piece.gain))
            tidy.pieces.push_back(piece);
    }
    return tidy;
}

} // namespace

double Schedule::effort(double horizon) const {
    double total = 0;
    for (std::size_t i = 0; i < pieces.size(); ++i)
        total += pieces[i].gain * ((i + 1 < pieces.size() ? pieces[i + 1].time : horizon) - pieces[i].time);
    return total;
}

std::string whyNoPlan(const Model& model) {
    const Lever lever = model.controller.lever();
    if (model.population.agents() > 0)
        return "a plan needs an infinite population, since chance would take agents off it";
    if (model.population.protocol != Population().protocol || model.population.mutation > 0)
        return "a plan needs the replicator equation, without mutation";
    if (model.population.isDiverse())
        return "a plan needs people who are all alike, without groups or committed people";
    if (!model.shocksInOrder().empty())
        return "a plan needs a game that stays the same, without shocks";
    if (lever.switches)
        return "a plan needs a fixed matrix, and this one switches";
    if (lever.below.vanishes())
        return "a plan needs a matrix through which the gain acts";
    return lever.below.changesSign() ? "a plan needs a matrix that favours one action throughout" : "";
}

std::optional<Schedule> cheapestPlan(const Model& model, double share, double peak, double by) {
    OpenLoop loop = OpenLoop::of(model);
    const bool isMirrored = !loop.lever.negativeInside();
    if (isMirrored)
        loop = {loop.advantage.mirrored(), loop.lever.mirrored()};
    const double start = (isMirrored ? -1 : 1) * Share::of(share).logOdds;

    // A plan aims a hair inside the band, so that it does the job under any integrator. If that is too much to ask,
    // as when only the full gain at all times will do, it aims a hair outside.
    for (const double hair : {-1e-7, 1e-7}) {
        Range band = Aim{isMirrored ? 1 - model.target : model.target, model.band}.band();
        band = {band.low - hair, band.high + hair};
        if (const auto schedule = Planner(loop, start, band, peak, {by, model.horizon}).cheapest())
            return tidied(*schedule, model.horizon);
    }
    return std::nullopt;
}

std::vector<PlanPoint> replay(const Model& model, double share, const Schedule& schedule, int stepsPerPiece) {
    const OpenLoop loop = OpenLoop::of(model);
    std::vector<PlanPoint> points;
    double logOdds = Share::of(share).logOdds;

    for (std::size_t i = 0; i < schedule.pieces.size() && schedule.pieces[i].time < model.horizon; ++i) {
        const auto [time, gain, holds] = schedule.pieces[i];
        const Range span{time, i + 1 < schedule.pieces.size() ? std::min(schedule.pieces[i + 1].time, model.horizon)
                                                              : model.horizon};

        // An edge that repels would be left through rounding alone, in the very game that the plan is for.
        const bool rests = holds && std::abs(loop.holdingGain(logOdds) - gain) <= 1e-9 * gain;
        points.push_back({time, logOdds, gain});
        for (int step = 1; step <= stepsPerPiece; ++step) {
            logOdds = rests ? logOdds : loop.after(span.size() / stepsPerPiece, gain, logOdds);
            points.push_back({span.at(static_cast<double>(step) / stepsPerPiece), logOdds, gain});
        }
    }
    return points;
}

} // namespace gainplane
