#include "core/engines/Simulation.h"
#include "core/equilibria/RateShape.h"
#include "core/io/AnalysisReport.h"
#include "tests/fuzz/Fuzzing.h"

void gainplane::exercise(std::string_view text) {
    const Model model{.game = {1, 3, 0, 2}, .controller = {.phi = readPhi(text)}, .target = 0.3};
    requireDefinedRate(model);
    demand(reportAnalysis({.model = model}, Format::Csv).find("nan") == std::string::npos);
    const Measures end = simulate(model, {0.6, 1}, {.steps = 2000}).measures;
    demand(std::isfinite(end.xEnd + end.gEnd + end.effort + end.peakGain + end.settlingTime));
}
