#include "ui/plots/GroupLayers.h"

#include "ui/document/Strings.h"

namespace gainplane {

void drawUnreachable(Sketch& sketch, const Scene& scene, Qt::Orientation shareAxis) {
    if (!scene.exploration)
        return;

    const Frame& frame = sketch.frame;
    const bool isAcross = shareAxis == Qt::Horizontal;
    const auto lineAt = [&](double x) {
        const double at = isAcross ? frame.pixelX(frame.x.positionOf(x)) : frame.pixelY(frame.y.positionOf(x));
        return isAcross ? QLineF(at, frame.rect.top(), at, frame.rect.bottom())
                        : QLineF(frame.rect.left(), at, frame.rect.right(), at);
    };

    const Range shares = scene.model().population.revision().shares();
    for (const auto& [edge, end] : {std::pair{0.0, shares.low}, {1.0, shares.high}}) {
        if (end == edge)
            continue;

        sketch.fill(QRectF(lineAt(edge).p1(), lineAt(end).p2()).normalized(),
                    translucent(sketch.theme.faint(), 0.3));
        const Trace border = sketch.line(lineAt(end).p1(), lineAt(end).p2(), {sketch.theme.faint(), 1});
        if (isAcross)
            sketch.name(border, filled(QObject::tr("%1 % committed"), prettyNumber(100 * std::abs(end - edge), 3)),
                        sketch.theme.muted());
    }
}

void drawGroupShares(Sketch& sketch, const Scene& scene, const std::function<Trace(const Path&)>& traceOf) {
    const Run* run = scene.runInFocus();
    if (run == nullptr || !run->trajectory || scene.hidesAnswers)
        return;

    // While a run is being computed anew, its paths can be those of other groups.
    const std::vector<Group>& groups = scene.exploration->modelOf(*run).population.groups;
    const std::vector<Path>& paths = run->trajectory->groupPaths;
    for (std::size_t i = 0; i < std::min(paths.size(), groups.size()); ++i) {
        const Trace trace = traceOf(paths[i]);
        sketch.namesLines = true;
        sketch.stroke(trace, {sketch.theme.group(i), 1.3});
        sketch.name(trace, asText(nameOfGroup(groups, i)), sketch.theme.group(i));
    }
}

} // namespace gainplane
