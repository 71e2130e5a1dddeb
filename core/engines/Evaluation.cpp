#include "core/engines/Evaluation.h"

#include "core/engines/LaneEngine.h"
#include "core/engines/Lanes.h"
#include "core/stochastic/Ensemble.h"

#include <numeric>

namespace gainplane {

namespace {

std::vector<std::size_t> runOneByOne(Cells& cells, std::span<const std::size_t> wanted) {
    for (const std::size_t cell : wanted) {
        cells.work.throwIfCancelled();
        cells.select(cell);

        // Each reading ends a step, so the readings come on top of the usual steps.
        const double period = cells.model.controller.limitsInForce().period;
        Budget budget = Budget::ofTrial(hardCellTolerance, cells.findsCycles ? stepsToCycleInMaps : 0);
        budget.steps += static_cast<long>(period > 0 ? std::min(cells.model.horizon / period, 1e6) : 0);
        cells.results[cell] = simulate(cells.model, cells.start, cells.exact.value_or(budget), cells.work).measures;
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

/// Axes rise, so a setting that makes runs random is on in the last cell if it is in any.
bool hasRandomCells(Model model, Start start, std::size_t count, const CellSetup& setUp) {
    if (count > 0)
        setUp(count - 1, model, start);
    return model.isRandom();
}

/// Measures each of so many runs.
std::vector<Measures> measureRuns(const Evaluation& evaluation, std::size_t count, const CellSetup& setUp,
                                  const Work& work) {
    // Large blocks keep the lanes full; small ones keep every core busy on a small batch, or a slow one.
    const bool isRandom = hasRandomCells(evaluation.model, evaluation.start, count, setUp);
    const std::size_t blockSize =
        isRandom || evaluation.exact ? 1 : std::clamp<std::size_t>(count / 32, 2 * laneCount, 1024);
    std::vector<Measures> results(count);

    parallelFor((count + blockSize - 1) / blockSize, work, [&](std::size_t block) {
        std::vector<std::size_t> left(std::min(blockSize, count - block * blockSize));
        std::iota(left.begin(), left.end(), block * blockSize);

        Cells cells{evaluation.model, evaluation.start,       setUp,           work,
                    results,          evaluation.findsCycles, evaluation.exact};
        for (const Engine engine : engines)
            left = engine(cells, left);

        // Beside random cells, a deterministic one is an ensemble of runs that are all alike.
        if (Measures& cell = results[block]; isRandom && !cell.isMean)
            cell = meanOf(std::array{RandomRun{cell}});
    });
    return results;
}

} // namespace

void Variants::operator()(std::size_t row, Model& model, Start& start) const {
    for (std::size_t i = 0; i < settings.size(); ++i)
        assign(settings[i], rows[row][i], model, start);
}

std::vector<Measures> evaluate(const Evaluation& evaluation, const Work& work) {
    const std::size_t cases = evaluation.cases.rows.size();
    const CellSetup setUpCell = evaluation.setUp ? evaluation.setUp : [](std::size_t, Model&, Start&) {};
    if (cases == 0)
        return measureRuns(evaluation, evaluation.cellCount, setUpCell, work);

    // The runs are made for a block of cells at a time, so that their number does not bound the memory.
    constexpr std::size_t runsAtOnce = 65536;
    const std::size_t block = std::max<std::size_t>(runsAtOnce / cases, 1);
    const std::size_t blocks = (evaluation.cellCount + block - 1) / block;
    std::vector<Measures> cells;
    cells.reserve(evaluation.cellCount);

    for (std::size_t first = 0; first < evaluation.cellCount; first += block) {
        const std::size_t count = std::min(block, evaluation.cellCount - first);
        const auto setUpRun = [&](std::size_t run, Model& model, Start& start) {
            setUpCell(first + run / cases, model, start);
            evaluation.cases(run % cases, model, start);
        };

        const std::vector<Measures> runs =
            measureRuns(evaluation, count * cases, setUpRun, work.part(first / block, blocks));
        for (std::size_t cell = 0; cell < count; ++cell)
            cells.push_back(worstOf(std::span(runs).subspan(cell * cases, cases)));
    }
    return cells;
}

Measures worstOf(std::span<const Measures> runs) {
    const auto miss = std::ranges::find_if_not(runs, &Measures::reached);
    Measures worst = miss != runs.end() ? *miss : runs.front();

    for (const Measures& run : runs) {
        worst.endsInBand = worst.endsInBand && run.endsInBand;
        worst.hasUpdates = worst.hasUpdates || run.hasUpdates;
        for (const MeasureRow& row : measureTable)
            for (const auto member : {row.value, row.valueIfReached})
                if (member != nullptr)
                    worst.*member = std::max(worst.*member, run.*member);
    }
    return worst;
}

} // namespace gainplane
