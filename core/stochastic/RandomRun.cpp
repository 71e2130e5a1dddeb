#include "core/stochastic/RandomRun.h"

namespace gainplane {

std::optional<double> RandomRun::operator[](Statistic statistic) const {
    switch (statistic) {
    case Statistic::XEnd: return measures.xEnd;
    case Statistic::XLate: return xLate;
    case Statistic::FinalGain: return measures[Measure::FinalGain];
    case Statistic::Effort: return measures[Measure::Effort];
    case Statistic::PeakGain: return measures[Measure::PeakGain];
    case Statistic::SettlingTime: return measures[Measure::SettlingTime];
    case Statistic::Updates: break;
    }
    return measures[Measure::Updates];
}

void RandomRun::judge(const Aim& aim) {
    constexpr double rounding = 1e-12; // one agent in a hundred lies right on the usual band
    measures.outcome = std::abs(xLate - aim.target) <= aim.width + rounding ? Outcome::Reached : Outcome::Elsewhere;
}

} // namespace gainplane
