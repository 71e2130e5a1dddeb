#include "core/io/TrajectoryReport.h"

#include "core/io/JsonOutput.h"
#include "core/support/Lists.h"
#include "core/support/Tolerances.h"

namespace gainplane {

namespace {

std::vector<Measure> ofOneRun(std::vector<Measure> measures) {
    std::erase(measures, Measure::FailureRate);
    return measures;
}

/// The named numbers that JSON and CSV give for one run. Unlike a sweep's cell, a run has its end and peak times.
std::vector<std::pair<std::string, std::optional<double>>> detailsOf(const Trajectory& run,
                                                                     const std::vector<Measure>& shown) {
    std::vector<std::pair<std::string, std::optional<double>>> details{{"t_end", run.endTime},
                                                                       {"x_end", run.measures.xEnd}};

    for (const Measure measure : shown) {
        details.emplace_back(measureNames[measure], run.measures[measure]);
        if (measure == Measure::PeakGain)
            details.emplace_back("peak_time", run.peakTime);
    }
    return details;
}

std::string asJson(const std::vector<Trajectory>& trajectories, const std::vector<Measure>& shown) {
    Json list = Json::array();

    for (const Trajectory& run : trajectories) {
        list.push_back({{"start", {{"x", run.start.x}, {"g", run.start.g}}},
                        {"outcome", outcomeNames[run.measures.outcome]},
                        {"message", run.message}});
        for (const auto& [name, value] : detailsOf(run, shown))
            list.back()[name] = orNull(value);
        if (!run.groupsEnd.empty())
            list.back()["groups_end"] =
                transformed(run.groupsEnd, [](std::optional<double> share) { return orNull(share); });
        if (run.xLate)
            list.back()["x_late"] = *run.xLate;
        if (const auto& cycle = run.cycle)
            list.back()["cycle"] = {
                {"period", cycle->period}, {"x_low", cycle->shares.low}, {"x_high", cycle->shares.high}};
    }
    return prettyJson({{"trajectories", list}});
}

std::string asTable(const std::vector<Trajectory>& trajectories, const std::vector<Measure>& shown,
                    std::span<const Group> groups) {
    std::vector<std::vector<std::string>> rows{{"#", "x0", "g0", "outcome"}};
    std::ranges::copy(namesOf(shown), std::back_inserter(rows.front()));
    for (std::size_t i = 0; i < groups.size(); ++i)
        rows.front().push_back(concat("x_end(", nameOfGroup(groups, i), ")"));
    std::string notes;

    for (const Trajectory& run : trajectories) {
        if (!run.measures.reached())
            notes += concat(rows.size(), ": ", run.message, "\n");

        rows.push_back({concat(rows.size()), briefNumber(run.start.x, 12), briefNumber(run.start.g, 12),
                        std::string(outcomeNames[run.measures.outcome])});
        std::ranges::transform(numbersOf(run.measures, shown), std::back_inserter(rows.back()), tableNumber);
        std::ranges::transform(run.groupsEnd, std::back_inserter(rows.back()), tableNumber);
    }
    return alignedTable(rows) + (notes.empty() ? "" : "\n" + notes);
}

/// The scenario's own starts, as a pin without a label, and then its pins.
std::vector<Pin> loopsOf(const Scenario& scenario) {
    std::vector<Pin> loops{{"", scenario.model, scenario.starts}};
    loops.insert(loops.end(), scenario.pins.begin(), scenario.pins.end());
    return loops;
}

/// Writes one trajectory's rows as its steps go by.
class PathRows {
public:
    PathRows(std::size_t number, std::string lastCells, const Model& model, std::optional<int> samples,
             const TextSink& sink)
        : m_number(std::to_string(number)), m_lastCells(std::move(lastCells)), m_horizon(model.horizon),
          m_gains(model.controller.limitsInForce().gains()), m_samples(samples), m_sink(sink) {}

    void add(double time, double x, double g) {
        m_rows += m_number;
        for (const double value : {time, x, g})
            appendCsvNumber(m_rows, value);
        m_rows += m_lastCells + '\n';
        m_lastTime = time;
        ++m_written;
        if (m_rows.size() > 65536) {
            m_sink(m_rows);
            m_rows.clear();
        }
    }

    /// Writes the rows before the step's end. The run's last row is its exact final state, which `finish` adds.
    void observe(const Step& step) {
        if (!m_samples && step.time > m_lastTime && step.timeAt(1) > step.time)
            add(step.time, pointOf(step.from));
        while (m_samples && m_written + 1 < *m_samples) {
            const double time = m_horizon * m_written / (*m_samples - 1);
            // A sample that falls on a reading shows the new gain, whichever way the two times were rounded.
            if (time >= step.timeAt(1) * (1 - derivedRounding))
                break;
            add(time, pointOf(step.at(std::max(0.0, (time - step.time) / step.duration))));
        }
    }

    void finish(const Trajectory& run) {
        if (run.endTime > m_lastTime)
            add(run.endTime, run.measures.xEnd, run.measures.gEnd);
        m_sink(m_rows);
    }

private:
    /// The gain is clamped because exp(ln g) can pass the floor or the cap by a rounding error.
    void add(double time, const Point& point) { add(time, point.share().x, m_gains.clamp(point.gain())); }

    std::string m_number;
    std::string m_lastCells;
    double m_horizon;
    Range m_gains;
    std::optional<int> m_samples;
    const TextSink& m_sink;
    std::string m_rows;
    double m_lastTime = 0;
    int m_written = 0;
};

} // namespace

std::vector<Trajectory> measureStarts(const Model& model, const std::vector<Start>& starts, const Work& work) {
    std::vector<Trajectory> trajectories(starts.size());
    const Budget budget = Budget::sharedBy(starts.size()).withoutPath();
    parallelRuns(starts.size(), work, [&](std::size_t i, const Work& ofRun) {
        trajectories[i] = simulate(model, starts[i], budget, ofRun);
    });
    return trajectories;
}

std::string reportTrajectories(const Model& model, const std::vector<Trajectory>& trajectories, Format format) {
    const std::vector<Measure> shown = ofOneRun(measuresOf({&model, 1}));
    return format == Format::Json ? asJson(trajectories, shown)
                                  : asTable(trajectories, shown, model.population.groups);
}

void writeMeasuresCsv(const Scenario& scenario, const TextSink& sink, const Work& work) {
    const std::vector<Measure> shown = ofOneRun(scenario.measures());
    std::string header = "trajectory,x0,g0,outcome";
    for (const auto& [name, value] : detailsOf({}, shown))
        header += "," + name;
    sink(header + ",pin\n");

    for (const Pin& loop : loopsOf(scenario)) {
        std::size_t number = 0;
        for (const Trajectory& run : measureStarts(loop.model, loop.starts, work)) {
            std::string row = concat(++number, ",", exactNumber(run.start.x), ",", exactNumber(run.start.g), ",",
                                     outcomeNames[run.measures.outcome]);
            for (const auto& [name, value] : detailsOf(run, shown))
                appendCsvNumber(row, value);
            sink(concat(row, ",", csvText(loop.label), "\n"));
        }
    }
}

std::vector<Trajectory> writePathsCsv(const Scenario& scenario, std::optional<int> samples, const TextSink& sink,
                                      const Work& work) {
    const bool hasPins = !scenario.pins.empty();
    sink(hasPins ? "trajectory,t,x,g,pin,controller\n" : "trajectory,t,x,g\n");

    const std::size_t count = scenario.starts.size() + scenario.pinnedStarts();
    const Budget budget = Budget::sharedBy(count).withoutPath();
    std::vector<Trajectory> trajectories;

    for (const Pin& loop : loopsOf(scenario)) {
        const std::string lastCells =
            hasPins ? concat(",", csvText(loop.label), ",", csvText(describeLoop(loop.model))) : "";

        for (const Start& start : loop.starts) {
            PathRows rows(trajectories.size() + 1, lastCells, loop.model, samples, sink);
            rows.add(0, shareAtStart(loop.model, start), effectiveStart(loop.model, start).g);
            parallelRuns(1, work.part(trajectories.size(), count), [&](std::size_t, const Work& ofRun) {
                trajectories.push_back(
                    simulate(loop.model, start, budget, ofRun, [&rows](const Step& step) { rows.observe(step); }));
            });
            rows.finish(trajectories.back());
        }
    }
    return trajectories;
}

} // namespace gainplane
