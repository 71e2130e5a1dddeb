#include "core/io/FitReport.h"

#include "core/fit/FitWords.h"
#include "core/io/JsonOutput.h"
#include "core/support/Lists.h"

namespace gainplane {

namespace {

Json estimateJson(const Estimate& estimate) {
    return {{"value", estimate.value}, {"low", orNull(estimate.low)}, {"high", orNull(estimate.high)}};
}

std::string fitCsv(const Fit& fit) {
    std::string text = "series,t,share,total,fitted,residual\n";
    for (std::size_t index = 0; index < fit.series.size(); ++index) {
        const Series& series = fit.data->series[index];
        for (std::size_t i = 0; i < series.points.size(); ++i) {
            const Observation& point = series.points[i];
            text += csvText(series.name);
            for (const double number : {point.time, point.share(), point.total, fit.series[index].shares[i],
                                        fit.series[index].residuals[i]})
                appendCsvNumber(text, number);
            text += '\n';
        }
    }
    return text;
}

} // namespace

std::string reportFit(const Fit& fit, std::size_t skippedRows, Format format) {
    if (format == Format::Csv)
        return fitCsv(fit);

    const Measurements& data = *fit.data;
    const FitWords words = FitWords::of(fit);
    std::vector<std::string> sentences{words.classes, words.advice, words.quality};
    std::erase(sentences, "");
    if (format == Format::Json)
        return prettyJson(
            {{"points", data.size()},
             {"series", data.series.size()},
             {"dispersion", fit.dispersion},
             {"a_minus_c", estimateJson(fit.aMinusC)},
             {"b_minus_d", estimateJson(fit.bMinusD)},
             {"constant", estimateJson(fit.constant)},
             {"classes", transformed(fit.classes(), [](GameClass kind) { return gameClassNames[kind]; })},
             {"unit", data.unit.empty() ? Json() : Json(data.unit)},
             {"skipped", skippedRows},
             {"misses", fit.hasStreaks},
             {"message", joined(sentences, " ")}});

    return concat(
        "From ", data.describe(), ", ", data.perUnit(), ", with 95 % intervals:\n\n",
        alignedTable(
            {{"a − c", describe(fit.aMinusC), "the advantage of the counted action where all play it"},
             {"b − d", describe(fit.bMinusD), "and where none does"},
             {"constant", describe(fit.constant), "if it were the same everywhere: the logistic growth rate"}}),
        "\n", joined(sentences, "\n"), "\n");
}

} // namespace gainplane
