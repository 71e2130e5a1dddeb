#include "core/fit/Fit.h"

#include "core/fit/FittedCurves.h"
#include "core/fit/Profile.h"
#include "core/support/Lists.h"

namespace gainplane {

namespace {

/// The best game of one model, and the other local minima that its search has found.
struct Optimum {
    std::vector<LocalModel> minima; ///< The best first.
    double dispersion = 1;
    double allowance = 0; ///< Of the deviance, within the intervals.

    const LocalModel& best() const { return minima.front(); }
};

Optimum optimumAmong(std::vector<LocalModel> minima, std::size_t rates, const GameLikelihood& likelihood,
                     const Measurements& data) {
    // Of games that do equally well, the one that was found first stays first.
    for (LocalModel& other : minima)
        if (other.value < minima.front().value - 1e-5 * minima.front().value / static_cast<double>(data.size()) -
                              likelihood.resolution())
            std::swap(other, minima.front());

    const double scatter =
        likelihood.pearsonAt(minima.front().place) / static_cast<double>(data.size() - data.series.size() - rates);
    const double dispersion = data.areCounts ? std::max(scatter, 1.0) : scatter;
    return {std::move(minima), dispersion, std::max(chiSquare95 * dispersion, likelihood.resolution())};
}

/// The deviance can have a valley for each class of game, so the search also starts from a game of each. Two more
/// starts are fast games whose x* is the mean share, which explain points that scatter about one level.
std::vector<LocalModel> localMinima(const GameLikelihood& likelihood, const Pair& constant, const Work& work) {
    constexpr double fast = 5;
    const double tilt = std::clamp(likelihood.meanShare().logOdds, -fast, fast) / 2;
    const std::array<Pair, 5> starts{
        constant, {1, -1}, {-1, 1}, {fast + tilt, tilt - fast}, {-fast - tilt, fast - tilt}};
    std::vector<LocalModel> minima(starts.size());
    parallelFor(starts.size(), work, [&](std::size_t i) { minima[i] = likelihood.descend(starts[i], work); });
    return minima;
}

ProfileEnd endOf(const GameLikelihood& likelihood, const Optimum& optimum, Estimand estimand, int side,
                 const Work& work) {
    // The walk begins at the farthest valley that lies inside, so an interval spans them all.
    const std::size_t own = estimand == Estimand::AtOne ? 1 : 0;
    const LocalModel* farthest = &optimum.best();
    for (const LocalModel& other : optimum.minima)
        if (other.value < optimum.best().value + optimum.allowance &&
            side * other.place[own] > side * farthest->place[own])
            farthest = &other;
    return followProfile(likelihood, estimand, *farthest, side, optimum.best().value, optimum.allowance, work);
}

Estimate estimateOf(const GameLikelihood& likelihood, double place, const ProfileEnd& low, const ProfileEnd& high) {
    const auto rateAt = [&](const ProfileEnd& end) {
        return end.place ? std::optional(likelihood.rateAt(*end.place)) : std::nullopt;
    };
    return {likelihood.rateAt(place), rateAt(low), rateAt(high)};
}

} // namespace

std::vector<GameClass> Fit::classes() const {
    std::vector<GameClass> allowed;
    if (aMinusC.mayBePositive() && bMinusD.mayBeNegative())
        allowed.push_back(GameClass::Coordination);
    if ((aMinusC.mayBePositive() && bMinusD.mayBePositive()) ||
        (aMinusC.mayBeNegative() && bMinusD.mayBeNegative()))
        allowed.push_back(GameClass::DominantStrategy);
    if (aMinusC.mayBeNegative() && bMinusD.mayBePositive())
        allowed.push_back(GameClass::AntiCoordination);
    return allowed;
}

Fit fitGame(const SharedMeasurements& data, const Work& work) {
    const GameLikelihood likelihood(*data);
    const Optimum constant = optimumAmong({likelihood.descendAlong({0, 0}, {1, 1}, work)}, 1, likelihood, *data);
    Optimum free =
        optimumAmong(localMinima(likelihood, constant.best().place, work.stage(0.02, 0.5)), 2, likelihood, *data);

    // A walk along a profile can come upon a better game. All then begins anew from that.
    constexpr int mostRestarts = 3;
    std::array<ProfileEnd, 6> ends;
    for (int restarts = 0;; ++restarts) {
        parallelFor(ends.size(), restarts == 0 ? work.stage(0.5, 1) : work.unwatched(), [&](std::size_t i) {
            const auto estimand = static_cast<Estimand>(i / 2);
            ends[i] = endOf(likelihood, estimand == Estimand::Constant ? constant : free, estimand,
                            i % 2 == 0 ? -1 : 1, work);
        });

        const LocalModel met =
            std::ranges::min(ends, {}, [](const ProfileEnd& end) { return end.least.value; }).least;
        if (restarts == mostRestarts || met.value > free.best().value - 1e-3 * free.allowance)
            break;
        free.minima.push_back(likelihood.descend(met.place, work));
        free = optimumAmong(free.minima, 2, likelihood, *data);
    }

    const Pair& place = free.best().place;
    Fit fit{.data = data,
            .aMinusC = estimateOf(likelihood, place[1], ends[2], ends[3]),
            .bMinusD = estimateOf(likelihood, place[0], ends[0], ends[1]),
            .constant = estimateOf(likelihood, constant.best().place[0], ends[4], ends[5]),
            .dispersion = free.dispersion};
    addCurves(fit, likelihood, place, work);
    return fit;
}

} // namespace gainplane
