#include "core/engines/Failures.h"

#include "core/engines/Simulation.h"
#include "core/measures/Outcome.h"
#include "core/measures/StuckStart.h"

namespace gainplane {

std::optional<bool> succeedsIfDeterministic(const Model& model, const Start& start, const Work& work) {
    if (!conflictIn(deterministicOf(model)).empty())
        return std::nullopt; // it has no such counterpart

    const Measures run = simulate(deterministicOf(model), start, Budget::ofTrial(screenTolerance), work).measures;
    return run.reached() || (run.endsInBand && run.settlingTime <= lateFraction * model.horizon);
}

std::string explainFailures(const Model& model, const Start& start, std::span<const RandomRun> runs) {
    const auto failures = static_cast<std::ptrdiff_t>(FailureRate::of(runs).failures);
    if (failures == 0)
        return {};
    if (const std::string stuck = explainStuckStart(model, effectiveStart(model, start)); !stuck.empty())
        return trimmed(stuck);

    const auto inSoMany = [failures](std::ptrdiff_t count) {
        return count == failures ? "In every failed run"
                                 : concat("In ", count, " of the ", failures, " failed runs");
    };
    std::vector<std::string> causes;

    for (const int edge : {0, 1}) {
        const auto absorbed = std::ranges::count_if(runs, [&](const RandomRun& run) {
            return !run.measures.reached() && run.measures.xEnd == edge && edge != model.target;
        });
        if (absorbed > 0 && model.population.agents() > 0 && model.population.revision().onlyCopies())
            causes.push_back(
                concat(inSoMany(absorbed), " action ", edge + 1, " dies out, and nobody is left to copy."));
    }

    const auto runaways =
        std::ranges::count(runs, Outcome::Runaway, [](const RandomRun& run) { return run.measures.outcome; });
    if (runaways > 0)
        causes.push_back(concat(inSoMany(runaways), " the gain passes 1e300."));
    return joined(causes, " ");
}

} // namespace gainplane
