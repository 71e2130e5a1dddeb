#include "core/stochastic/RandomRun.h"

#include "core/stochastic/RandomGenerator.h"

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

ReadingErrors readingErrorsOf(const Model& model, std::uint64_t run) {
    const double noise = model.controller.limitsInForce().noise;
    if (noise == 0)
        return {};

    RandomGenerator random(static_cast<std::uint64_t>(model.seed), run, RandomGenerator::Purpose::Readings);
    return [noise, random]() mutable { return noise * random.normal(); };
}

} // namespace gainplane
