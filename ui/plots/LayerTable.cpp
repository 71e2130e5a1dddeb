#include "ui/plots/LayerTable.h"

#include "core/support/Lists.h"
#include "ui/plots/PlaneLayers.h"
#include "ui/plots/RangeLayers.h"

#include <algorithm>

namespace gainplane {

namespace {

/// Of all the models that can be run, only those with groups have no field, nullclines or equilibria in the plane.
QString whyNotPlanar(const Scene& scene) {
    return scene.analysis().knowsEquilibria ? QString()
                                            : QObject::tr("with groups, x and g are not the whole state");
}

QString whyNoNullclines(const Scene& scene) {
    return scene.isUncontrolled() ? QObject::tr("nullclines need a controller") : whyNotPlanar(scene);
}

QString whyNoManifolds(const Scene& scene) {
    if (!scene.analysis().knowsEquilibria)
        return whyNotPlanar(scene);
    if (!fieldCoverage.covers(scene.model()))
        return QObject::tr("no manifolds under limits, shocks or chance");

    const std::vector<Equilibrium>& points = scene.analysis().equilibria;
    const bool hasSaddle = std::ranges::find(points, EquilibriumType::Saddle, &Equilibrium::type) != points.end();
    return hasSaddle ? QString() : QObject::tr("no saddle, so no manifolds");
}

constexpr std::array layers{
    LayerRow{.id = Layer::Field,
             .text = QT_TRANSLATE_NOOP("QObject", "Direction &field"),
             .tip = QT_TRANSLATE_NOOP("QObject", "Arrows that show which way the state moves"),
             .depth = 5,
             .beneathRuns = drawField,
             .entries = fieldEntries,
             .whyAbsent = whyNotPlanar},
    LayerRow{.id = Layer::Nullclines,
             .text = QT_TRANSLATE_NOOP("QObject", "&Nullclines"),
             .tip = QT_TRANSLATE_NOOP("QObject", "The curves on which x or g stands still"),
             .depth = 1,
             .beneathRuns = drawNullclines,
             .whyAbsent = whyNoNullclines},
    LayerRow{.id = Layer::Target,
             .text = QT_TRANSLATE_NOOP("QObject", "&Target"),
             .tip =
                 QT_TRANSLATE_NOOP("QObject", "The band around the target, and the pivot, the floor and the cap"),
             .depth = 6,
             .beneathRuns = drawTarget},
    LayerRow{.id = Layer::Equilibria,
             .text = QT_TRANSLATE_NOOP("QObject", "&Equilibria"),
             .tip = QT_TRANSLATE_NOOP("QObject", "The points and lines where nothing moves"),
             .depth = 2,
             .beneathRuns = drawEquilibriumLines,
             .aboveRuns = drawEquilibria,
             .entries = equilibriumEntries,
             .whyAbsent = whyNotPlanar},
    LayerRow{.id = Layer::Arrows,
             .text = QT_TRANSLATE_NOOP("QObject", "&Arrows on trajectories"),
             .tip = QT_TRANSLATE_NOOP("QObject", "The direction of time along each curve")},
    LayerRow{.id = Layer::Legend,
             .text = QT_TRANSLATE_NOOP("QObject", "&Legend and labels"),
             .tip = QT_TRANSLATE_NOOP("QObject", "The key above the plane, and the names on its lines")},
    LayerRow{.id = Layer::Manifolds,
             .text = QT_TRANSLATE_NOOP("QObject", "&Manifolds of saddles"),
             .shortcut = "Ctrl+Shift+M",
             .tip = QT_TRANSLATE_NOOP("QObject", "The curves that lead into and out of each saddle"),
             .depth = 3,
             .beneathRuns = drawManifolds,
             .whyAbsent = whyNoManifolds,
             .isAnswer = true},
    LayerRow{.id = Layer::Lyapunov,
             .text = QT_TRANSLATE_NOOP("QObject", "Lyapunov function &V"),
             .shortcut = "Ctrl+Shift+L",
             .tip = QT_TRANSLATE_NOOP("QObject", "For a set point, the rings that trajectories cross only inward"),
             .depth = 4,
             .beneathRuns = drawLevelCurves,
             .whyAbsent = whyNoLyapunov,
             .isAnswer = true},
    LayerRow{.id = Layer::Basins,
             .text = QT_TRANSLATE_NOOP("QObject", "&Basins"),
             .shortcut = "Ctrl+Shift+B",
             .tip = QT_TRANSLATE_NOOP("QObject", "Colours every start by where it ends"),
             .depth = 7,
             .beneathRuns = drawBasins,
             .entries = basinEntries,
             .isAnswer = true},
    LayerRow{.id = Layer::Plan,
             .text = QT_TRANSLATE_NOOP("QObject", "Cheapest &plan"),
             .tip = QT_TRANSLATE_NOOP("QObject", "What someone who knew the game would do, and where that fails"),
             .whyAbsent = whyNoPlans,
             .isAnswer = true},
};
static_assert(layers.size() == layerNames.names.size(), "every layer needs a row");

} // namespace

std::span<const LayerRow> layerTable() {
    return layers;
}

void drawLayers(Sketch& sketch, const Scene& scene, LayerRow::Draw LayerRow::*part) {
    auto byDepth = layers;
    std::ranges::sort(byDepth, std::greater(), &LayerRow::depth);

    for (const LayerRow& layer : byDepth)
        if (layer.*part != nullptr && layer.isShownIn(scene))
            (layer.*part)(sketch, scene);
}

std::vector<LegendEntry> planeLegend(const Scene& scene, const Theme& theme) {
    std::vector<LegendEntry> entries;
    const auto addOnce = [&entries](const LegendEntry& entry) {
        if (!contains(entries, entry))
            entries.push_back(entry);
    };

    // The legend may lack room for the last entries, so those that tell the curves apart come first.
    if (!scene.hidesAnswers)
        std::ranges::for_each(scene.loopEntries(theme), addOnce);
    if (!scene.analysis().knowsEquilibria && scene.shows(Layer::Field))
        addOnce(LegendEntry::remark(QObject::tr("no field: with groups, curves can cross")));
    for (auto layer = layers.rbegin(); layer != layers.rend(); ++layer) {
        if (layer->entries != nullptr && layer->isShownIn(scene))
            std::ranges::for_each(layer->entries(scene, theme), addOnce);
        else if (layer->isWantedIn(scene) && !layer->isShownIn(scene) && !ViewSettings().shows(layer->id))
            addOnce(LegendEntry::remark(layer->whyAbsent(scene)));
    }
    return entries;
}

} // namespace gainplane
