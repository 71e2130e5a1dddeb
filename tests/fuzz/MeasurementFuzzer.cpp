#include "core/fit/Adoption.h"
#include "core/fit/FitWords.h"
#include "core/io/measurements/MeasurementReader.h"
#include "tests/fuzz/Fuzzing.h"

/// The first byte answers the questions that a table can raise.
void gainplane::exercise(std::string_view text) {
    const unsigned answers = text.empty() ? 0 : static_cast<unsigned char>(text.front());
    MeasurementOptions options;
    if (answers >= 128) {
        options = {.isPercent = answers % 2 == 0,
                   .dates = static_cast<DateOrder>(answers / 4 % 5),
                   .decimalMark = static_cast<DecimalMark>(answers / 2 % 2)};
        if (answers >= 192)
            options.filters = {{"1", "a", answers >= 224}};
        text.remove_prefix(1);
    }

    const MeasurementReading reading = readMeasurements(text, "", options);
    demand((reading.data ? 1 : 0) + (reading.question ? 1 : 0) + (reading.fault.empty() ? 0 : 1) == 1);
    demand(reading.table || !reading.suggestsMeasurements());

    // A fit takes far longer than a reading, so only one small table in several gets one.
    if (!reading.data || reading.data->size() > 12 || text.size() % 8 != 0)
        return;

    const Fit fit = fitGame(reading.data, {.threads = 1});
    for (const Estimate& estimate : {fit.aMinusC, fit.bMinusD, fit.constant})
        demand(std::isfinite(estimate.value) && estimate.low.value_or(estimate.value) <= estimate.value &&
               estimate.value <= estimate.high.value_or(estimate.value) && describe(estimate).find("nan") == npos);
    demand(std::isfinite(fit.dispersion) && !FitWords::of(fit).classes.empty());

    Scenario scenario = blankScenarioFor(fit);
    adoptFit(scenario, fit);
}
