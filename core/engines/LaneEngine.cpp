#include "core/engines/LaneEngine.h"

#include "core/control/Shapes.h"
#include "core/dynamics/Flow.h"
#include "core/engines/LaneBorders.h"
#include "core/engines/Lanes.h"
#include "core/measures/Meter.h"
#include "core/measures/Outcome.h"
#include "core/measures/StepRules.h"

#include <bit>

namespace gainplane {

namespace {

/// A run that crosses more borders may chatter, which only a run of its own can average.
constexpr int mostCrossings = 60;

/// Where the controller's shape stands among those that the lanes have.
std::optional<std::size_t> shapeIndexOf(const Controller& controller) {
    const RateFamily* family = controller.family();
    const auto* shape = std::ranges::find(scalar::shapes, family != nullptr ? family->shape : nullptr);
    if (shape == scalar::shapes.end())
        return std::nullopt;

    return static_cast<std::size_t>(shape - scalar::shapes.begin());
}

/// What the lanes cover has no history, so a new run from the end continues the old one.
Outcome judge(const Field& field, bool isIdeal, double target, const Point& end) {
    if (isIdeal)
        return judgeIdealLoop(field, target, end);

    if (const auto outcome = judgeLocally(field, target, end))
        return *outcome;

    Flow flow(field, end, Integrator::forPathOnly().tolerance);
    Integrator run(flow, end, Integrator::forPathOnly());
    return judgeByContinuing(run, target, &field);
}

/// Feeds cells through the lanes, refilling each lane as its run ends.
class LaneFeeder {
public:
    LaneFeeder(Cells& cells, std::span<const std::size_t> wanted) : m_cells(cells), m_waiting(wanted) {
        // Cells differ only in numbers, so these are the same for all.
        m_lanes.shape = shapeIndexOf(cells.model.controller).value_or(0);
        m_lanes.protocol = indexOf(*cells.model.population.protocol).value_or(0);
        m_lanes.isMirrored = cells.model.controller.mirrorsFamily();
    }

    std::vector<std::size_t> run() {
        constexpr unsigned roundsBetweenChecks = 256;

        for (std::size_t lane = 0; lane < laneCount; ++lane)
            refill(lane);

        for (unsigned round = 1; m_lanes.active != 0; ++round) {
            for (std::uint64_t flagged = stepLanes(m_lanes); flagged != 0; flagged &= flagged - 1)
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
        double target = 0;
        bool isIdeal = false;
        std::optional<Field> field;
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
        const bool isIdeal = idealCoverage.covers(model);
        if (!m_takesController || (!isIdeal && !laneCoverage.covers(model)))
            return false;

        LaneRun& run = m_runs[lane];
        run.cell = cell;
        run.target = model.target;
        run.isIdeal = isIdeal;
        run.meter = Meter(model.target, m_cells.start);
        run.crossings = 0;
        const Field& field = run.field.emplace(model);
        run.mode = Mode::at(field, run.meter.origin().u);
        return m_lanes.load(lane, field, m_cells.start, run.meter.band(), model.horizon);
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

        const Point end{m_lanes.u[lane], m_lanes.v[lane]};
        Measures& result = m_cells.results[run.cell];
        result = run.meter.finish(end, m_lanes.effort[lane], true);
        result.outcome = judge(*run.field, run.isIdeal, run.target, end);
        refill(lane);
    }

    void measureStep(std::size_t lane, Meter& meter) const {
        const double duration = m_lanes.lastStep[lane];
        const double time = m_lanes.time[lane] - duration;
        const Lanes::Arc& u = m_lanes.arcU;
        const Lanes::Arc& v = m_lanes.arcV;

        if (scalar::mayPeak(v.riseFrom[lane], v.riseTo[lane]))
            meter.observePeak(v.curve(lane), time, duration);

        if (scalar::mayEnterBand(u.from[lane], u.to[lane], u.riseFrom[lane], u.riseTo[lane], meter.band().low,
                                 meter.band().high))
            meter.observeEntry(u.curve(lane), u.riseFrom[lane] * u.riseTo[lane] < 0, time, duration);
    }

    Lanes m_lanes;
    Cells& m_cells;
    std::span<const std::size_t> m_waiting;
    bool m_takesController = laneCoverage.takesController(m_cells.model.controller);
    std::vector<std::size_t> m_left;
    std::array<LaneRun, laneCount> m_runs;
};

} // namespace

constexpr Coverage laneCoverage{.settings = fieldSettings,
                                .takesController =
                                    [](const Controller& controller) {
                                        return !controller.isOff() && (controller.family() == nullptr ||
                                                                       shapeIndexOf(controller).has_value());
                                    },
                                .takesProtocol =
                                    [](const Protocol& protocol) {
                                        return indexOf(protocol).has_value() && protocol.response != Response::Step;
                                    }};

std::vector<std::size_t> runInLanes(Cells& cells, std::span<const std::size_t> wanted) {
    return LaneFeeder(cells, wanted).run();
}

} // namespace gainplane
