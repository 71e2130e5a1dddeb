#include "core/fit/Profile.h"

#include "core/support/Lists.h"
#include "core/support/Numerics.h"

namespace gainplane {

namespace {

class ProfileWalk {
public:
    ProfileWalk(const GameLikelihood& likelihood, Estimand estimand, const LocalModel& inside, double least,
                double allowance, const Work& work)
        : m_likelihood(likelihood), m_isConstant(estimand == Estimand::Constant),
          m_own(estimand == Estimand::AtOne ? 1 : 0), m_inside(inside), m_best(inside), m_least(least),
          m_allowance(allowance), m_work(work) {}

    ProfileEnd toward(int side) {
        constexpr double longestStride = 1;
        const double halfWidth = firstStride();

        for (double stride = halfWidth; side * placeOf(m_inside) < GameLikelihood::farthestPlace;
             stride = std::min(2 * stride, longestStride)) {
            const LocalModel next = profileAt(placeOf(m_inside) + side * stride);
            if (excessOf(next) < 0) {
                m_inside = next;
                continue;
            }

            // Where the data say little, another valley can reach farther than the one that was followed.
            constexpr double sureHalfWidth = 0.1;
            const double end = crossingBefore(next);
            const bool isSure = stride <= 2 * halfWidth && halfWidth < sureHalfWidth;
            if (std::abs(m_inside.place[other()]) > GameLikelihood::farthestPlace - 1 && !m_isConstant)
                break; // it is only the limit of the other difference that ends the valley
            if (isSure || !findsOtherValley(end))
                return {end, m_best};
        }
        return {std::nullopt, m_best};
    }

private:
    double placeOf(const LocalModel& game) const { return game.place[m_own]; }
    std::size_t other() const { return 1 - m_own; }
    Pair across() const { return m_own == 0 ? Pair{0, 1} : Pair{1, 0}; }

    /// Negative inside the interval. By its root the profile is nearly straight.
    double excessOf(const LocalModel& game) const {
        return std::sqrt(std::max(game.value - m_least, 0.0) / m_allowance) - 1;
    }

    /// How the best value of the other difference moves with this one.
    double drift() const {
        constexpr double steepest = 30;
        return m_isConstant
                   ? 1
                   : std::clamp(-m_inside.coupling / (m_inside.curvature[other()] + 1e-200), -steepest, steepest);
    }

    /// A little more than the half width that the curvature predicts.
    double firstStride() const {
        const Pair direction = m_own == 0 ? Pair{1, drift()} : Pair{drift(), 1};
        const double curvature = alongLine(m_inside, direction, 0).curvature[0];
        return std::clamp(1.1 * std::sqrt(2 * m_allowance / curvature), 1e-10, 0.5);
    }

    LocalModel noted(const LocalModel& game) {
        if (game.value < m_best.value)
            m_best = game;
        return game;
    }

    LocalModel profileAt(double place) {
        if (m_isConstant)
            return noted(m_likelihood.at({place, place}, m_work));

        constexpr double farthestGuess = 2;
        Pair start = m_inside.place;
        start[other()] += std::clamp(drift() * (place - placeOf(m_inside)), -farthestGuess, farthestGuess);
        start[m_own] = place;
        return noted(m_likelihood.descendAlong(start, across(), m_work));
    }

    double crossingBefore(const LocalModel& outside) {
        constexpr double closeEnough = 1e-5;
        const LocalModel inside = m_inside;
        const Range bracket = Range::between(placeOf(inside), placeOf(outside));

        // Past this many, the profile has a jump there, and the bracket is narrow.
        int triesLeft = 25;
        const auto excessAt = [&](double place) {
            if (place == placeOf(inside) || place == placeOf(outside))
                return excessOf(place == placeOf(inside) ? inside : outside);

            const LocalModel game = profileAt(place);
            const double excess = excessOf(game);
            if (excess < 0)
                m_inside = game;
            return std::abs(excess) < closeEnough || --triesLeft <= 0 ? 0 : excess;
        };
        return findZero(excessAt, bracket);
    }

    /// Scans the other difference at this value of the own. If a game there is well inside, the walk goes on from
    /// it.
    bool findsOtherValley(double place) {
        constexpr std::array others{-9.0, -6.0, -4.0, -3.0, -2.0, -1.2, -0.5, 0.0,
                                    0.5,  1.2,  2.0,  3.0,  4.0,  6.0,  9.0};
        constexpr double wellInside = -1e-3;
        if (m_isConstant || --m_valleysLeft < 0)
            return false;

        const std::vector<LocalModel> scan = transformed(others, [&](double value) {
            return m_likelihood.at(m_own == 0 ? Pair{place, value} : Pair{value, place}, m_work);
        });

        for (std::size_t i = 0; i < scan.size(); ++i) {
            const bool isDip = (i == 0 || scan[i].value < scan[i - 1].value) &&
                               (i + 1 == scan.size() || scan[i].value <= scan[i + 1].value);
            const LocalModel game =
                isDip ? noted(m_likelihood.descendAlong(scan[i].place, across(), m_work)) : scan[i];
            if (excessOf(game) < wellInside) {
                m_inside = game;
                return true;
            }
        }
        return false;
    }

    const GameLikelihood& m_likelihood;
    bool m_isConstant;
    std::size_t m_own;
    LocalModel m_inside; ///< The farthest so far.
    LocalModel m_best;
    double m_least;
    double m_allowance;
    const Work& m_work;
    int m_valleysLeft = 5;
};

} // namespace

ProfileEnd followProfile(const GameLikelihood& likelihood, Estimand estimand, const LocalModel& inside, int side,
                         double least, double allowance, const Work& work) {
    return ProfileWalk(likelihood, estimand, inside, least, allowance, work).toward(side);
}

} // namespace gainplane
