#include "core/engines/Batch.h"

#include "core/engines/LaneEngine.h"
#include "core/engines/Lanes.h"
#include "core/engines/Simulation.h"
#include "core/stochastic/Ensemble.h"

#include <numeric>

namespace gainplane {

namespace {

std::vector<std::size_t> runOneByOne(Cells& cells, std::span<const std::size_t> wanted) {
    // Tighter than the lanes' tolerance, since the hard cells come here.
    Budget budget{.pathNodes = 0, .tolerance = 1e-9, .stepsToCycle = cells.findsCycles ? stepsToCycleInMaps : 0};

    for (const std::size_t cell : wanted) {
        cells.work.throwIfCancelled();
        cells.select(cell);

        // Each reading ends a step.
        const double period = cells.model.controller.limitsInForce().period;
        budget.steps = 200'000 + static_cast<long>(period > 0 ? std::min(cells.model.horizon / period, 1e6) : 0);
        cells.results[cell] = simulate(cells.model, cells.start, budget, cells.work).measures;
    }
    return {};
}

std::vector<std::size_t> runEnsembles(Cells& cells, std::span<const std::size_t> wanted) {
    std::vector<std::size_t> left;

    for (const std::size_t cell : wanted) {
        cells.select(cell);
        if (!cells.model.isRandom()) {
            left.push_back(cell);
            continue;
        }

        const RandomRuns runs(cells.model, cells.work);
        MeanOfRuns mean;
        const auto count = static_cast<std::size_t>(cells.model.runs);
        std::vector<RandomRun> batch(runs.batchSize());

        for (std::size_t first = 0; first < count; first += batch.size()) {
            batch.resize(std::min(batch.size(), count - first));
            runs.runBatch(cells.start, first, batch, cells.work);
            for (const RandomRun& run : batch)
                mean.add(run.measures);
        }
        cells.results[cell] = mean.mean();
    }
    return left;
}

/// The fastest first. The last takes every cell, and fails those that it does not cover.
constexpr std::array<Engine, 3> engines{runInLanes, runEnsembles, runOneByOne};

/// Axes rise, so a setting that brings chance in is on in the last cell if it is in any.
bool hasRandomCells(Model model, Start start, std::size_t count, const CellSetup& setUp) {
    if (count > 0)
        setUp(count - 1, model, start);
    return model.isRandom();
}

} // namespace

std::vector<Measures> runBatch(const Model& model, const Start& start, std::size_t count, const CellSetup& setUp,
                               const Work& work, bool findsCycles) {
    // Large blocks keep the lanes full; small ones keep every core busy on a small batch, or a slow one.
    const bool isRandom = hasRandomCells(model, start, count, setUp);
    const std::size_t blockSize = isRandom ? 1 : std::clamp<std::size_t>(count / 32, 2 * laneCount, 1024);
    std::vector<Measures> results(count);

    parallelFor((count + blockSize - 1) / blockSize, work, [&](std::size_t block) {
        std::vector<std::size_t> left(std::min(blockSize, count - block * blockSize));
        std::iota(left.begin(), left.end(), block * blockSize);

        Cells cells{model, start, setUp, work, results, findsCycles};
        for (const Engine engine : engines)
            left = engine(cells, left);

        // Beside random cells, one without chance is an ensemble of runs that are all alike.
        if (Measures& cell = results[block]; isRandom && !cell.isMean)
            cell = meanOfIdenticalRuns(cell);
    });
    return results;
}

} // namespace gainplane
