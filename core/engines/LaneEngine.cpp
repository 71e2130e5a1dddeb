#include "core/engines/LaneEngine.h"

#include "core/dynamics/Solution.h"
#include "core/engines/LaneBorders.h"
#include "core/engines/LaneDelays.h"
#include "core/engines/Lanes.h"
#include "core/kernel/Kernel.h"
#include "core/measures/Cycle.h"
#include "core/measures/Meter.h"
#include "core/measures/Outcome.h"
#include "core/measures/StepRules.h"

#include <bit>

namespace gainplane {

namespace {

/// A run that crosses more borders may chatter, which only a run of its own can average.
constexpr int mostCrossings = 60;

/// Sets the outcome. False if that needs a delayed run to be continued, which only a run of its own can.
bool judge(Measures& result, const VectorField& field, LoopKind loop, const Aim& aim, const LoopState& end,
           bool findsCycles) {
    const std::optional<Outcome> outcome = judgeState(field, aim, end, loop);
    result.outcome = outcome.value_or(Outcome::Unsettled);
    if (outcome && !(findsCycles && outcome == Outcome::Unsettled && mayCycle(field)))
        return true;
    if (field.limits.delay > 0)
        return false;

    Solution run(field, end.point);
    if (!outcome)
        result.outcome = judgeRun(run, aim, loop);
    result.isPeriodic = findsCycles && result.outcome == Outcome::Unsettled && findCycle(run, stepsToCycleInMaps);
    return true;
}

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
        constexpr unsigned roundsBetweenChecks = 256;

        for (std::size_t lane = 0; lane < laneCount; ++lane)
            refill(lane);

        for (unsigned round = 1; m_lanes.active != 0; ++round) {
            if (m_lanes.hasDelays)
                m_delays.prepare(m_lanes);
            std::uint64_t flagged = stepLanes(m_lanes);
            if (m_lanes.hasDelays)
                m_delays.record(m_lanes);

            for (; flagged != 0; flagged &= flagged - 1)
                attend(static_cast<std::size_t>(std::countr_zero(flagged)));

            if (round % roundsBetweenChecks == 0)
                m_cells.work.throwIfCancelled();
        }
        return std::move(m_left);
    }

private:
    /// What a lane's run needs beside its numbers.
    struct LaneRun {
        std::size_t cell = 0;
        Aim aim;
        LoopKind loop = LoopKind::Other;
        std::optional<VectorField> field;
        Mode mode;
        Meter meter;
        int crossings = 0;
    };

    void refill(std::size_t lane) {
        m_lanes.clear(lane);

        while (!m_waiting.empty()) {
            const std::size_t cell = m_waiting.front();
            m_waiting = m_waiting.subspan(1);

            if (load(lane, cell))
                return;
            m_left.push_back(cell);
        }
    }

    bool load(std::size_t lane, std::size_t cell) {
        m_cells.select(cell);
        const Model& model = m_cells.model;

        // The lanes understand every setting of the ideal loop, which spares most cells a second test.
        static_assert(laneCoverage.settings.includes(idealCoverage.settings));
        const bool isIdeal = idealCoverage.covers(model);
        if (!m_takesController || (!isIdeal && !laneCoverage.covers(model)))
            return false;

        LaneRun& run = m_runs[lane];
        run.cell = cell;
        run.aim = model.aim();
        run.loop = isIdeal ? LoopKind::Ideal : LoopKind::Other;
        run.meter = Meter(run.aim, m_cells.start);
        run.crossings = 0;
        const VectorField& field = run.field.emplace(model);
        run.mode = Mode::at(field, run.meter.origin().u);
        if (!LaneDelays::suit(field, model.horizon) ||
            !m_lanes.load(lane, field, m_cells.start, run.meter.band(), model.horizon))
            return false;

        m_delays.restart(m_lanes, lane);
        return true;
    }

    void attend(std::size_t lane) {
        LaneRun& run = m_runs[lane];
        if (m_lanes.isTooHard(lane) || run.crossings > mostCrossings || !run.field) {
            m_left.push_back(run.cell);
            return refill(lane);
        }

        if (m_lanes.hasBorders && crossBorder(m_lanes, lane, *run.field, run.mode, run.meter)) {
            ++run.crossings;
            return;
        }

        measureStep(lane, run.meter);
        if (m_lanes.hasBorders)
            m_lanes.lookAround(lane, *run.field, run.mode);
        if (m_lanes.time[lane] < m_lanes.horizon[lane])
            return;

        const LoopState end = m_delays.loopState(m_lanes, lane);
        Measures& result = m_cells.results[run.cell];
        result = run.meter.finish(end.point, m_lanes.effort[lane], true);
        if (!judge(result, *run.field, run.loop, run.aim, end, m_cells.findsCycles))
            m_left.push_back(run.cell);
        refill(lane);
    }

    void measureStep(std::size_t lane, Meter& meter) const {
        const double duration = m_lanes.lastStep[lane];
        const double time = m_lanes.time[lane] - duration;
        const Lanes::Interpolant& u = m_lanes.denseU;
        const Lanes::Interpolant& v = m_lanes.denseV;

        if (scalar::mayPeak(v.riseFrom[lane], v.riseTo[lane]))
            meter.observePeak(v.curve(lane), time, duration);

        if (scalar::mayEnterBand(u.from[lane], u.to[lane], u.riseFrom[lane], u.riseTo[lane], meter.band().low,
                                 meter.band().high))
            meter.observeEntry(u.curve(lane), u.riseFrom[lane] * u.riseTo[lane] < 0, time, duration);
    }

    Lanes m_lanes;
    LaneDelays m_delays;
    Cells& m_cells;
    std::span<const std::size_t> m_waiting;
    bool m_takesController = laneCoverage.takesController(m_cells.model.controller);
    std::vector<std::size_t> m_left;
    std::array<LaneRun, laneCount> m_runs;
};

} // namespace

std::vector<std::size_t> runInLanes(Cells& cells, std::span<const std::size_t> wanted) {
    if (cells.exact)
        return {wanted.begin(), wanted.end()};
    return LaneFeeder(cells, wanted).run();
}

} // namespace gainplane
