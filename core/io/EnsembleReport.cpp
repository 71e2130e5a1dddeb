#include "core/io/EnsembleReport.h"

#include "core/engines/Failures.h"
#include "core/io/JsonOutput.h"
#include "core/stochastic/Ensemble.h"

#include <utility>

namespace gainplane {
namespace {

void writeRows(const std::string& firstCells, const std::vector<RandomRun>& runs,
               const std::vector<Statistic>& shown, const TextSink& sink) {
    std::string rows;
    for (std::size_t number = 0; number < runs.size(); ++number) {
        rows += concat(firstCells, number + 1, ",", outcomeNames[runs[number].measures.outcome]);
        for (const Statistic statistic : shown)
            appendCsvNumber(rows, runs[number][statistic]);

        rows += '\n';
        if (rows.size() > 65536) {
            sink(rows);
            rows.clear();
        }
    }
    sink(rows);
}

/// One row of an ensemble's summary.
struct NamedSummary {
    std::string name;
    std::optional<Summary> summary; ///< Absent if no run has it.
};

std::vector<NamedSummary> summariesOf(const std::vector<RandomRun>& runs, const std::vector<Statistic>& shown) {
    std::vector<NamedSummary> rows;
    const auto add = [&](Statistic statistic, Among among, std::string_view suffix) {
        const std::vector<double> values = valuesOf(runs, statistic, among);
        rows.push_back({concat(statisticNames[statistic], suffix),
                        values.empty() ? std::nullopt : std::optional(summaryOf(values))});
    };

    for (const Statistic statistic : shown)
        add(statistic, Among::AllRuns, "");
    for (const Measure measure : reportedIfReached)
        add(statisticNames.read(measureNames[measure]), Among::RunsThatReach, ifReachedSuffix);
    return rows;
}

Json toJson(const Model& model, const Start& start, const std::vector<RandomRun>& runs,
            const std::vector<Statistic>& shown) {
    const FailureRate failures = FailureRate::of(runs);
    Json json{{"start", {{"x", start.x}, {"g", start.g}}},
              {"runs", runs.size()},
              {"failure_rate", failures.rate()},
              {"failure_interval", failures.interval()}};

    for (const auto& [name, summary] : summariesOf(runs, shown)) {
        json[name] = nullptr;
        if (summary)
            json[name] = {{"mean", summary->mean},
                          {"sd", summary->deviation},
                          {"q05", summary->low},
                          {"q50", summary->median},
                          {"q95", summary->high}};
    }

    json["message"] = trimmed(failures.describe() + " " + explainFailures(model, start, runs));
    return json;
}

std::string asTable(const Model& model, const Start& start, const std::vector<RandomRun>& runs,
                    const std::vector<Statistic>& shown) {
    std::vector<std::vector<std::string>> rows{{"measure", "mean", "sd", "5 %", "median", "95 %"}};
    for (const auto& [name, summary] : summariesOf(runs, shown))
        if (summary)
            rows.push_back({name, tableNumber(summary->mean), tableNumber(summary->deviation),
                            tableNumber(summary->low), tableNumber(summary->median), tableNumber(summary->high)});

    const std::string causes = explainFailures(model, start, runs);
    return concat("From (", start.x, ", ", start.g, "): ", FailureRate::of(runs).describe(), "\n",
                  alignedTable(rows), causes.empty() ? "" : causes + "\n");
}

} // namespace

std::size_t writeEnsembles(const Model& model, const std::vector<Start>& starts, Format format,
                           const TextSink& sink, const Work& work) {
    const RandomRuns source(model, work);
    std::vector<Statistic> shown;
    for (const Statistic statistic : statisticNames.values())
        if (statistic != Statistic::Updates || rowOf(Measure::Updates).need.isMetBy(model))
            shown.push_back(statistic);

    if (format == Format::Csv) {
        std::string header = "start,x0,g0,run,outcome";
        for (const Statistic statistic : shown)
            header += concat(",", statisticNames[statistic]);
        sink(header + "\n");
    }

    Json list = Json::array();
    std::size_t givenUp = 0;
    for (std::size_t index = 0; index < starts.size(); ++index) {
        const Start start = effectiveStart(model, starts[index]);
        const std::vector<RandomRun> runs =
            runEnsemble(source, start, static_cast<std::size_t>(model.runs), work.part(index, starts.size()));
        givenUp += static_cast<std::size_t>(std::ranges::count_if(
            runs, [](const RandomRun& run) { return run.measures.outcome == Outcome::Failed; }));

        if (format == Format::Csv)
            writeRows(concat(index + 1, ",", exactNumber(start.x), ",", exactNumber(start.g), ","), runs, shown,
                      sink);
        else if (format == Format::Json)
            list.push_back(toJson(model, start, runs, shown));
        else
            sink((index > 0 ? "\n" : "") + asTable(model, start, runs, shown));
    }

    if (format == Format::Json)
        sink(prettyJson({{"ensembles", list}}));
    return givenUp;
}

} // namespace gainplane
