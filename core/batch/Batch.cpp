#include "core/batch/Batch.h"

#include "core/batch/Lanes.h"
#include "core/dynamics/Fate.h"
#include "core/dynamics/Simulation.h"

#include <bit>

namespace gainplane {

namespace {

/// For what the lanes leave: stiff or runaway cells, starts on an edge, switching matrices and formulas.
constexpr Budget scalarBudget{.steps = 200'000, .pathNodes = 0, .tolerance = 1e-9};

/// Feeds a run of cells through the lanes, refilling each lane as its cell ends.
class LaneFeeder {
public:
    LaneFeeder(Model model, const Start& start, const CellSetup& setUp, const Work& work,
               std::span<Measures> results)
        : m_model(std::move(model)), m_start(start), m_setUp(setUp), m_work(work), m_results(results) {}

    void run(std::size_t first, std::size_t last) {
        m_next = first;
        m_last = last;
        const Rate rate(m_model);
        const bool vectorises = rate.family() != nullptr && rate.family()->vectorShape != VectorShape::None &&
                                !m_model.controller.matrix.switches() && !m_model.controller.isOff();
        if (!vectorises) {
            for (std::size_t cell = first; cell < last; ++cell)
                runScalar(cell);
            return;
        }
        m_lanes.shape = rate.family()->vectorShape;
        m_lanes.orientation = rate.isMirrored() ? -1 : 1;
        for (std::size_t lane = 0; lane < laneCount; ++lane)
            refill(lane);
        for (unsigned round = 1; m_lanes.active != 0; ++round) {
            for (std::uint64_t events = stepLanes(m_lanes); events != 0; events &= events - 1)
                attend(static_cast<std::size_t>(std::countr_zero(events)));
            if (round % 256 == 0)
                m_work.throwIfCancelled();
        }
    }

private:
    struct Tenant {
        std::size_t cell = 0;
        std::optional<Field> field;
        double target = 0;
        Start start;
    };

    void runScalar(std::size_t cell) {
        m_work.throwIfCancelled();
        m_setUp(cell, m_model, m_start);
        m_results[cell] = simulate(m_model, m_start, scalarBudget, m_work).measures;
    }

    void refill(std::size_t lane) {
        m_lanes.clear(lane);
        while (m_next < m_last) {
            const std::size_t cell = m_next++;
            m_setUp(cell, m_model, m_start);
            Tenant& tenant = m_tenants[lane];
            tenant = {cell, Field(m_model), m_model.target, m_start};
            if (m_lanes.load(lane, *tenant.field, m_model, m_start))
                return;
            runScalar(cell);
        }
    }

    void attend(std::size_t lane) {
        const Tenant& tenant = m_tenants[lane];
        switch (m_lanes.attend(lane)) {
        case Lanes::Progress::Running: return;
        case Lanes::Progress::TooHard: runScalar(tenant.cell); break;
        case Lanes::Progress::Arrived:
            m_results[tenant.cell] = m_lanes.measures(lane, tenant.start);
            m_results[tenant.cell].outcome = judge(*tenant.field, tenant.target, m_lanes.point(lane));
        }
        refill(lane);
    }

    Lanes m_lanes;
    Model m_model;
    Start m_start;
    const CellSetup& m_setUp;
    const Work& m_work;
    std::span<Measures> m_results;
    std::array<Tenant, laneCount> m_tenants;
    std::size_t m_next = 0;
    std::size_t m_last = 0;
};

} // namespace

std::vector<Measures> runBatch(const Model& model, const Start& start, std::size_t cells, const CellSetup& setUp,
                               const Work& work) {
    // Long runs keep the lanes full; short ones keep every core busy on a small batch.
    const std::size_t perRun = std::clamp<std::size_t>(cells / 32, 2 * laneCount, 1024);
    std::vector<Measures> results(cells);
    parallelFor((cells + perRun - 1) / perRun, work, [&](std::size_t run) {
        LaneFeeder(model, start, setUp, work, results).run(run * perRun, std::min(cells, (run + 1) * perRun));
    });
    return results;
}

} // namespace gainplane
