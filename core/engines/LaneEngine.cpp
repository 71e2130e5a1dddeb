#include "core/engines/LaneEngine.h"

#include "core/engines/LaneRun.h"
#include "core/model/Setting.h"

#include <utility>

namespace gainplane {

namespace {

/// Feeds cells through the lanes, refilling each lane as its run ends.
class LaneFeeder {
public:
    LaneFeeder(Cells& cells, std::span<const std::size_t> wanted) : m_cells(cells), m_waiting(wanted) {
        // Cells differ only in numbers, so these are the same for all.
        if (const RateFamily* family = cells.model.controller.family())
            m_lanes.shape = family->shapeIndex();
        m_lanes.protocol = indexOf(*cells.model.population.protocol).value_or(0);
        m_lanes.isMirrored = cells.model.controller.mirrorsFamily();
    }

    std::vector<std::size_t> run() {
        constexpr unsigned roundsBetweenChecks = 64;

        for (std::size_t lane = 0; lane < laneCount; ++lane)
            refill(lane);

        for (unsigned round = 1; m_lanes.active != 0; ++round) {
            takeSteps();
            if (round % roundsBetweenChecks == 0)
                m_cells.work.throwIfCancelled();
        }
        return std::move(m_left);
    }

private:
    void takeSteps() {
        forEachBit(m_lookingBack, [this](std::size_t lane) { m_runs[lane]->lookBack(); });
        const LaneFlags flags = stepLanes(m_lanes);
        m_tooHard = flags.tooHard;

        LaneSet taken = flags.accepted;
        forEachBit(m_lookingBack & taken & ~m_tooHard, [&](std::size_t lane) {
            if (!m_runs[lane]->confirmStep())
                taken &= ~laneBit(lane);
        });
        forEachBit(m_remembering & taken & ~flags.eventful,
                   [this](std::size_t lane) { m_runs[lane]->rememberStep(); });
        attempt(taken & flags.eventful, [](LaneRun& run, std::size_t /*lane*/) { return run.examineStep(); });

        if (m_lanes.needs.staircases)
            takeReadings(taken & flags.stopped);
        attempt(taken & (flags.eventful | flags.stopped), [this](LaneRun& run, std::size_t lane) {
            return run.hasArrived() ? finish(lane) : run.applyDueEvents();
        });

        forEachBit(m_tooHard, [this](std::size_t lane) {
            m_left.push_back(m_cellOf[lane]);
            refill(lane);
        });
    }

    /// An action fails if the run proves too hard. Such a run is left out from then on.
    template <class Action>
    void attempt(LaneSet lanes, const Action& action) {
        forEachBit(lanes & ~m_tooHard, [&](std::size_t lane) {
            if (!action(*m_runs[lane], lane))
                m_tooHard |= laneBit(lane);
        });
    }

    /// Most steps of a run with a period end in a reading, so ψ is evaluated for all the lanes together.
    void takeReadings(LaneSet stopped) {
        LaneSet due = 0;
        forEachBit(stopped, [&](std::size_t lane) { due |= m_runs[lane]->prepareReading() ? laneBit(lane) : 0; });
        if (due == 0)
            return;

        const LaneValues rates = ratesOfReadings(m_lanes);
        attempt(due, [&rates](LaneRun& run, std::size_t lane) { return run.takeReading(rates[lane]); });
    }

    bool finish(std::size_t lane) {
        // Judging a run can take as long as thousands of steps.
        m_cells.work.throwIfCancelled();
        m_cells.results[m_cellOf[lane]] = m_runs[lane]->finish(m_cells.findsCycles ? stepsToCycleInMaps : 0);
        refill(lane);
        return true;
    }

    void refill(std::size_t lane) {
        m_remembering &= ~laneBit(lane);
        m_lookingBack &= ~laneBit(lane);

        for (m_lanes.clear(lane); !m_waiting.empty(); m_lanes.clear(lane)) {
            m_cellOf[lane] = m_waiting.front();
            m_waiting = m_waiting.subspan(1);

            if (load(lane))
                return;
            m_left.push_back(m_cellOf[lane]);
        }
    }

    bool load(std::size_t lane) {
        m_cells.select(m_cellOf[lane]);
        const Model& model = m_cells.model;

        if (const SettingSet changed = changedSettingsOf(model); std::exchange(m_changed, changed) != changed) {
            m_isCovered = laneCoverage.covers(model);
            m_loop = loopKindOf(model);
        }
        if (!m_isCovered || !conflictIn(model).empty() ||
            !m_runs[lane].emplace(m_lanes, lane, m_cells, m_loop).begin())
            return false;

        const ControlLimits& limits = model.controller.limits;
        m_remembering |= limits.delay > 0 ? laneBit(lane) : 0;
        m_lookingBack |= limits.delay > 0 && limits.period == 0 ? laneBit(lane) : 0;
        return true;
    }

    Lanes m_lanes;
    Cells& m_cells;
    std::span<const std::size_t> m_waiting;
    std::vector<std::size_t> m_left;
    std::array<std::optional<LaneRun>, laneCount> m_runs;
    std::array<std::size_t, laneCount> m_cellOf{};
    LaneSet m_tooHard = 0;     ///< The runs that have proved so in this round.
    LaneSet m_remembering = 0; ///< The runs with a delay.
    LaneSet m_lookingBack = 0; ///< The runs with a delay and no period.

    // Which settings the last cell had changed from their defaults, and what follows from that. Most cells are
    // alike.
    std::optional<SettingSet> m_changed;
    bool m_isCovered = false;
    LoopKind m_loop = LoopKind::Other;
};

} // namespace

std::vector<std::size_t> runInLanes(Cells& cells, std::span<const std::size_t> wanted) {
    if (cells.exact || !laneCoverage.takesController(cells.model.controller))
        return {wanted.begin(), wanted.end()};
    return std::make_unique<LaneFeeder>(cells, wanted)->run();
}

} // namespace gainplane
