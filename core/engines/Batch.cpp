#include "core/engines/Batch.h"

#include "core/engines/LaneEngine.h"
#include "core/engines/Lanes.h"
#include "core/engines/Simulation.h"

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

/// The fastest first. The last takes every cell, and fails those that it does not cover.
constexpr std::array<Engine, 2> engines{runInLanes, runOneByOne};

} // namespace

std::vector<Measures> runBatch(const Model& model, const Start& start, std::size_t count, const CellSetup& setUp,
                               const Work& work, bool findsCycles) {
    // Large blocks keep the lanes full; small ones keep every core busy on a small batch.
    const std::size_t blockSize = std::clamp<std::size_t>(count / 32, 2 * laneCount, 1024);
    std::vector<Measures> results(count);

    parallelFor((count + blockSize - 1) / blockSize, work, [&](std::size_t block) {
        std::vector<std::size_t> left(std::min(blockSize, count - block * blockSize));
        std::iota(left.begin(), left.end(), block * blockSize);

        Cells cells{model, start, setUp, work, results, findsCycles};
        for (const Engine engine : engines)
            left = engine(cells, left);
    });
    return results;
}

} // namespace gainplane
