#include "ui/plots/LayerTable.h"

#include "core/support/Lists.h"
#include "ui/plots/PlaneLayers.h"

#include <algorithm>

namespace gainplane {

namespace {

QString whyNoManifolds(const Scene& scene) {
    return fieldCoverage.covers(scene.model()) ? QObject::tr("no saddle, so no manifolds")
                                               : QObject::tr("no manifolds under limits, shocks or chance");
}

constexpr std::array layers{
    LayerRow{.id = Layer::Field,
             .text = QT_TRANSLATE_NOOP("QObject", "Direction &field"),
             .tip = QT_TRANSLATE_NOOP("QObject", "Arrows that show which way the state moves"),
             .depth = 5,
             .beneathRuns = drawField,
             .entries = fieldEntries,
             .applies = [](const Scene& scene) { return scene.analysis().probe.knowsVelocity(); }},
    LayerRow{
        .id = Layer::Nullclines,
        .text = QT_TRANSLATE_NOOP("QObject", "&Nullclines"),
        .tip = QT_TRANSLATE_NOOP("QObject", "The curves on which x or g stands still"),
        .depth = 1,
        .beneathRuns = drawNullclines,
        .entries = nullclineEntries,
        .applies = [](const Scene& scene) { return !scene.isUncontrolled() && scene.analysis().knowsEquilibria; }},
    LayerRow{.id = Layer::Target,
             .text = QT_TRANSLATE_NOOP("QObject", "&Target"),
             .tip =
                 QT_TRANSLATE_NOOP("QObject", "The band around the target, and the pivot, the floor and the cap"),
             .depth = 6,
             .beneathRuns = drawTarget,
             .entries = targetEntries},
    LayerRow{.id = Layer::Equilibria,
             .text = QT_TRANSLATE_NOOP("QObject", "&Equilibria"),
             .tip = QT_TRANSLATE_NOOP("QObject", "The points and lines where nothing moves"),
             .depth = 2,
             .beneathRuns = drawEquilibriumLines,
             .aboveRuns = drawEquilibria,
             .entries = equilibriumEntries},
    LayerRow{.id = Layer::Arrows,
             .text = QT_TRANSLATE_NOOP("QObject", "&Arrows on trajectories"),
             .tip = QT_TRANSLATE_NOOP("QObject", "The direction of time along each curve")},
    LayerRow{.id = Layer::Legend,
             .text = QT_TRANSLATE_NOOP("QObject", "&Legend"),
             .tip = QT_TRANSLATE_NOOP("QObject", "The key above the plane")},
    LayerRow{.id = Layer::Manifolds,
             .text = QT_TRANSLATE_NOOP("QObject", "&Manifolds of saddles"),
             .shortcut = "Ctrl+Shift+M",
             .tip = QT_TRANSLATE_NOOP("QObject", "The curves that lead into and out of each saddle"),
             .depth = 3,
             .beneathRuns = drawManifolds,
             .entries = manifoldEntries,
             .applies =
                 [](const Scene& scene) {
                     return !scene.exploration->complete || !scene.exploration->manifolds.empty();
                 },
             .whyAbsent = whyNoManifolds,
             .isAnswer = true},
    LayerRow{.id = Layer::Lyapunov,
             .text = QT_TRANSLATE_NOOP("QObject", "Lyapunov function &V"),
             .shortcut = "Ctrl+Shift+L",
             .tip = QT_TRANSLATE_NOOP("QObject", "For a set point, the rings that trajectories cross only inward"),
             .depth = 4,
             .beneathRuns = drawLevelCurves,
             .entries = levelEntries,
             .applies = [](const Scene& scene) { return !scene.exploration->levelCurves.empty(); },
             .whyAbsent = whyNoLyapunov,
             .isAnswer = true},
    LayerRow{.id = Layer::Basins,
             .text = QT_TRANSLATE_NOOP("QObject", "&Basins"),
             .shortcut = "Ctrl+Shift+B",
             .tip = QT_TRANSLATE_NOOP("QObject", "Colours every start by where it ends"),
             .depth = 7,
             .beneathRuns = drawBasins,
             .entries = basinEntries,
             .applies = [](const Scene& scene) { return scene.basins != nullptr; },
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

    for (const LayerRow& layer : layers) {
        if (layer.entries != nullptr && layer.isShownIn(scene))
            std::ranges::for_each(layer.entries(scene, theme), addOnce);
        else if (layer.whyAbsent != nullptr && layer.isWantedIn(scene) && !layer.applies(scene))
            addOnce({QColor(Qt::transparent), layer.whyAbsent(scene)});
    }

    if (!scene.hidesAnswers)
        std::ranges::for_each(scene.loopEntries(theme), addOnce);
    return entries;
}

} // namespace gainplane
