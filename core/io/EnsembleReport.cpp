#include "core/io/EnsembleReport.h"

#include "core/chance/Ensemble.h"
#include "core/io/JsonOutput.h"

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
        if (rows.size() > 65536)
            sink(std::exchange(rows, {}));
    }
    sink(rows);
}

Json toJson(const Start& start, const std::vector<RandomRun>& runs, const std::vector<Statistic>& shown) {
    const FailureRate failures = FailureRate::of(runs);
    Json json{{"start", {{"x", start.x}, {"g", start.g}}},
              {"runs", runs.size()},
              {"failure_rate", failures.rate()},
              {"failure_interval", Json::array({failures.interval().low, failures.interval().high})}};

    for (const Statistic statistic : shown) {
        Json& entry = json[std::string(statisticNames[statistic])];
        if (const std::vector<double> values = valuesOf(runs, statistic); !values.empty()) {
            const auto [mean, deviation, low, median, high] = summaryOf(values);
            entry = {{"mean", mean}, {"sd", deviation}, {"q05", low}, {"q50", median}, {"q95", high}};
        }
    }
    return json;
}

std::string asTable(const Start& start, const std::vector<RandomRun>& runs, const std::vector<Statistic>& shown) {
    std::vector<std::vector<std::string>> rows{{"measure", "mean", "sd", "5 %", "median", "95 %"}};

    for (const Statistic statistic : shown) {
        if (const std::vector<double> values = valuesOf(runs, statistic); !values.empty()) {
            const auto [mean, deviation, low, median, high] = summaryOf(values);
            rows.push_back({std::string(statisticNames[statistic]), tableNumber(mean), tableNumber(deviation),
                            tableNumber(low), tableNumber(median), tableNumber(high)});
        }
    }
    return concat("From (", start.x, ", ", start.g, "): ", FailureRate::of(runs).describe(), "\n") +
           alignedTable(rows);
}

} // namespace

std::size_t writeEnsembles(const Model& model, const std::vector<Start>& starts, Format format,
                           const TextSink& sink, const Work& work) {
    const RandomRuns source(model);
    std::vector<Statistic> shown;
    for (const Statistic statistic : statisticNames.values())
        if (statistic != Statistic::Updates || rowOf(Measure::Updates).appliesTo(model))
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
        const auto fraction = [&starts](std::size_t done) {
            return static_cast<double>(done) / static_cast<double>(starts.size());
        };
        const std::vector<RandomRun> runs = runEnsemble(source, start, static_cast<std::size_t>(model.runs),
                                                        work.stage(fraction(index), fraction(index + 1)));
        givenUp += static_cast<std::size_t>(std::ranges::count_if(
            runs, [](const RandomRun& run) { return run.measures.outcome == Outcome::Failed; }));

        if (format == Format::Csv)
            writeRows(concat(index + 1, ",", exactNumber(start.x), ",", exactNumber(start.g), ","), runs, shown,
                      sink);
        else if (format == Format::Json)
            list.push_back(toJson(start, runs, shown));
        else
            sink((index > 0 ? "\n" : "") + asTable(start, runs, shown));
    }

    if (format == Format::Json)
        sink(prettyJson({{"ensembles", list}}));
    return givenUp;
}

} // namespace gainplane
