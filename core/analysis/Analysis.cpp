#include "core/analysis/Analysis.h"

#include "core/analysis/ideal/Equilibria.h"
#include "core/analysis/ideal/Lyapunov.h"
#include "core/analysis/ideal/Pivot.h"
#include "core/analysis/ideal/Theorems.h"

namespace gainplane {

Analysis analyze(const Model& model) {
    Analysis analysis{.probe = Probe(model)};

    const auto loop = IdealLoop::of(model);
    if (!loop) {
        analysis.verdict = {.problem = problemOf(model.game, model.target),
                            .remark = "The theorems cover only the ideal loop."};
        return analysis;
    }

    analysis.knowsEquilibria = true;
    analysis.nullclines = nullclinesOf(*loop);
    analysis.equilibria = equilibriaOf(*loop);
    analysis.lines = equilibriumLinesOf(*loop, analysis.nullclines);
    analysis.verdict = verdictOf(*loop);
    analysis.criticalP = criticalP(*loop);
    if (model.controller.matrix.hasPivot())
        analysis.workingPivots = workingPivots(model.game, model.target);
    return analysis;
}

} // namespace gainplane
