#include "core/analysis/Analysis.h"

#include "core/analysis/LocalVerdict.h"
#include "core/analysis/ideal/IdealLoop.h"
#include "core/analysis/ideal/Lyapunov.h"
#include "core/analysis/ideal/Pivot.h"
#include "core/analysis/ideal/Theorems.h"
#include "core/analysis/numeric/Equilibria.h"

namespace gainplane {

Analysis analyze(const Model& model) {
    Analysis analysis{.probe = Probe(model)};

    if (const auto planar = PlanarLoop::of(model)) {
        analysis.knowsEquilibria = true;
        analysis.nullclines = nullclinesOf(*planar);
        analysis.equilibria = equilibriaOf(*planar);
        analysis.lines = equilibriumLinesOf(*planar, analysis.nullclines);
    }

    const auto loop = IdealLoop::of(model);
    if (!loop) {
        if (const auto ideal = IdealLoop::of(idealOf(model)))
            analysis.idealVerdict = verdictOf(*ideal);
        analysis.verdict = verdictOutsideIdealLoop(model, analysis);
        return analysis;
    }

    analysis.verdict = verdictOf(*loop);
    analysis.criticalP = criticalP(*loop);
    if (model.controller.matrix.hasPivot())
        analysis.workingPivots = workingPivots(model.game, model.target);
    return analysis;
}

} // namespace gainplane
