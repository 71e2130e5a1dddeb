#include "core/analysis/Analysis.h"

#include "core/analysis/Lyapunov.h"

namespace gainplane {

Analysis analyze(const Model& model) {
    const Field field(model);
    Analysis analysis;
    analysis.shape = shapeOf(field.rate);
    if (!model.controller.isOff())
        analysis.nullclines = nullclinesOf(field, analysis.shape);
    analysis.equilibria = equilibriaOf(model, analysis.shape);
    analysis.lines = equilibriumLinesOf(model, analysis.shape, analysis.nullclines);
    analysis.verdict = verdictOf(model, analysis.shape);
    analysis.criticalP = criticalP(model, analysis.shape);
    return analysis;
}

} // namespace gainplane
