#include "core/stochastic/RandomRuns.h"

#include "core/dynamics/LoopRun.h"
#include "core/measures/Meter.h"
#include "core/measures/Outcome.h"
#include "core/stochastic/AgentLanes.h"
#include "core/stochastic/AgentRun.h"

#include <boost/math/quadrature/gauss.hpp>

namespace gainplane {
namespace {

double meanShareOver(const Step& step) {
    const Quartic logOdds = step.curveOf(U);
    return boost::math::quadrature::gauss<double, 7>::integrate(
        [&logOdds](double fraction) { return Share::fromLogOdds(logOdds(fraction)).x; }, 0.0, 1.0);
}

RandomRun runWithNoise(const Model& model, const Start& start, std::uint64_t number, const Work& work,
                       const RunObserver& observer) {
    const double horizon = model.horizon;
    const double mostSteps = 200'000 + 20 * horizon / std::max(model.controller.limits.period, 1e-6 * horizon);

    Meter meter(model.aim(), start);
    const auto run =
        LoopRun::of(model, meter.origin(), screenTolerance, {.swing = 0}, readingErrorsOf(model, number));
    LoopRun& solution = *run;
    double lateIntegral = 0;
    long steps = 0;

    for (const double until : {lateFraction * horizon, horizon}) {
        while (static_cast<double>(++steps) < mostSteps && solution.advance(until)) {
            const Step& step = solution.step();
            meter.observe(step);
            if (until == horizon)
                lateIntegral += step.duration * meanShareOver(step);
            if (observer.onStep)
                observer.onStep(step);
            if (observer.groups != nullptr)
                observer.groups->observe(step, [&](std::size_t group, double fraction) {
                    return solution.stepOfGroup(group).at(fraction)[U];
                });
            if (steps % 256 == 0)
                work.duringRun(solution.time() / horizon);
        }
    }

    for (std::size_t i = 0; observer.groups != nullptr && i < solution.groups().size(); ++i)
        observer.groups->setEnd(i, Share::fromLogOdds(solution.groups()[i]).x);

    const std::optional<Outcome> stop = judgeStop(solution.point().v, solution.time(), horizon);
    RandomRun result{meter.finish(solution.point(), solution.state()[Effort], !stop), 0, solution.time()};
    solution.loop().controller().complete(result.measures);

    // A run that stops early is taken to stay where it is.
    const double late = horizon - lateFraction * horizon;
    result.xLate = (lateIntegral + result.measures.xEnd * std::min(horizon - result.endTime, late)) / late;
    result.measures.outcome = stop.value_or(judgeLateMean(model.aim(), result.xLate));
    return result;
}

} // namespace

RandomRuns::RandomRuns(const Model& model, const Work& work)
    : m_model(model),
      m_obstacle(randomCoverageFor(model).covers(model) ? conflictIn(model)
                                                        : "no engine handles this combination of settings") {
    if (m_obstacle.empty() && model.population.agents() > 0)
        m_agents.emplace(model, work);
}

RandomRun RandomRuns::run(const Start& start, std::uint64_t number, const Work& work,
                          const RunObserver& observer) const {
    const Start effective = effectiveStart(m_model, start);
    if (!m_obstacle.empty())
        return {{.xEnd = start.x, .gEnd = effective.g, .peakGain = effective.g, .outcome = Outcome::Failed},
                start.x};

    return m_agents ? runAgents(*m_agents, effective, number, work, observer)
                    : runWithNoise(m_model, effective, number, work, observer);
}

std::size_t RandomRuns::batchSize() const {
    return m_agents && suitsAgentLanes(*m_agents) ? agentLaneCount : 1;
}

void RandomRuns::runBatch(const Start& start, std::uint64_t first, std::span<RandomRun> results,
                          const Work& work) const {
    std::size_t done = 0;
    while (m_agents && suitsAgentLanes(*m_agents) && done + leastAgentLanes <= results.size()) {
        const std::size_t count = std::min(agentLaneCount, results.size() - done);
        runAgentLanes(*m_agents, effectiveStart(m_model, start), first + done, results.subspan(done, count), work);
        done += count;
    }

    for (; done < results.size(); ++done)
        results[done] = run(start, first + done, work);
}

} // namespace gainplane
