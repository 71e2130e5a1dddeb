#pragma once

#include "ui/plots/Scene.h"

#include <span>

namespace gainplane {

/// All that the window knows of a layer of the plane. Its command, its drawing and its legend follow from it.
struct LayerRow {
    using Draw = void (*)(Sketch&, const Scene&);
    using Entries = std::vector<LegendEntry> (*)(const Scene&, const Theme&);

    Layer id{};
    const char* text = ""; ///< In the menu. This and the tip still have to go through QObject::tr.
    const char* shortcut = "";
    const char* tip = "";

    int depth = 0;              ///< Deeper layers are drawn first.
    Draw beneathRuns = nullptr; ///< Both are null for a layer that the plots draw themselves.
    Draw aboveRuns = nullptr;
    Entries entries = nullptr;

    QString (*whyAbsent)(const Scene&) = [](const Scene&) { return QString(); }; ///< Empty where it applies.
    bool isAnswer = false; ///< Hidden while a prediction is made.

    bool isWantedIn(const Scene& scene) const { return scene.shows(id) && !(isAnswer && scene.hidesAnswers); }
    bool isShownIn(const Scene& scene) const { return isWantedIn(scene) && whyAbsent(scene).isEmpty(); }
};

/// In the order of the menu.
std::span<const LayerRow> layerTable();

/// The scene must have an exploration.
void drawLayers(Sketch& sketch, const Scene& scene, LayerRow::Draw LayerRow::*part);
std::vector<LegendEntry> planeLegend(const Scene& scene, const Theme& theme);

} // namespace gainplane
