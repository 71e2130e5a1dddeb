#include "ui/plots/BifurcationPlot.h"

#include "ui/document/Strings.h"
#include "ui/plots/Navigation.h"

#include <QKeyEvent>

namespace gainplane {
namespace {

Pen penOf(Stability stability, const Theme& theme) {
    switch (stability) {
    case Stability::Stable: return {theme.ink(), 2.4};
    case Stability::Saddle: return {theme.muted(), 1.6, Dash::Dots};
    case Stability::Unstable: return {theme.bad(), 2, Dash::Short};
    case Stability::Undecided: break;
    }
    return {theme.faint(), 2.4};
}

/// A branch can run off to an infinite gain, which must not flatten the rest.
double highestGainOf(const EquilibriumDiagram& diagram) {
    std::vector<double> gains{0};
    for (const Branch& branch : diagram.branches)
        for (std::size_t i = 1; i < branch.points.size(); ++i)
            if (branch.points[i].g > 0 && branch.points[i].value - branch.points[i - 1].value >
                                              1e-4 * (branch.points.back().value - branch.points.front().value))
                gains.push_back(branch.points[i].g);

    std::ranges::sort(gains);
    return gains.size() == 1 ? 1 : 1.1 * std::min(gains.back(), 5 * gains[gains.size() / 2]);
}

} // namespace

DiagramScene DiagramScene::of(const Scenario& scenario, const DiagramPtr& diagram) {
    const Start start = scenario.starts.empty() ? Start() : scenario.starts.front();
    return {diagram, diagram ? valueOf(diagram->request.axis.setting, scenario.model, start) : 0,
            scenario.actionName(0)};
}

BifurcationPlot::BifurcationPlot(bool showsGain)
    : Plot(showsGain ? tr("Bifurcations of g") : tr("Bifurcations of x")), m_showsGain(showsGain) {
    setFocusPolicy(Qt::StrongFocus);
    setCursor(Qt::CrossCursor);
    setAccessibleDescription(tr("Click, drag or use the arrow keys to adopt a value."));
}

void BifurcationPlot::setScene(const DiagramScene& scene) {
    const DiagramScene before = std::exchange(m_scene, scene);
    if (before.diagram != scene.diagram || before.firstAction != scene.firstAction)
        refresh();
    else
        refreshOverlay();
}

Plot::Axes BifurcationPlot::axes() const {
    if (!m_scene.diagram)
        return {};

    const SweepAxis& axis = m_scene.diagram->request.axis;
    const Range heights{0, m_showsGain ? highestGainOf(m_scene.diagram->equilibria) : 1};
    Axes result{AxisScale::of(axis),
                {AxisScale::Kind::Linear, heights.padded(0.04)},
                asText(labelOf(axis.setting)),
                m_showsGain ? tr("gain g")
                            : filled(tr("x, playing %1"), m_scene.firstAction).simplified().left(40)};

    if (!m_showsGain)
        addLongRuns(result);
    addBranches(result);
    return result;
}

void BifurcationPlot::addLongRuns(Axes& axes) const {
    const std::vector<LongRun>& runs = m_scene.diagram->longRuns;
    const Pen pen{translucent(theme().accent(), 0.4), 3};
    if (runs.empty())
        return;

    axes.legend.push_back({translucent(theme().accent(), 0.3), tr("where x stays in the long run")});
    for (std::size_t start = 0; start < runs.front().shares.size(); ++start) {
        Graph band{pen};
        for (const LongRun& run : runs) {
            // The band breaks where the run jumps to another attractor, since x takes no value in between.
            const auto& shares = run.shares[start];
            constexpr double leap = 0.15;
            const bool leaps =
                shares && !band.points.empty() &&
                (shares->low > band.upper.back() + leap || shares->high < band.points.back().y() - leap);
            if ((!shares || leaps) && !band.points.empty())
                axes.graphs.push_back(std::exchange(band, {pen}));

            if (shares) {
                band.points.emplace_back(axes.x.positionOf(run.value), shares->low);
                band.upper.push_back(shares->high);
            }
        }

        // A band that nearly coincides with another would only darken it.
        const auto looksAlike = [&band](const Graph& other) {
            const auto isNear = [](double first, double second) { return std::abs(first - second) < 0.05; };
            return std::ranges::equal(band.points, other.points, isNear, &QPointF::y, &QPointF::y) &&
                   std::ranges::equal(band.upper, other.upper, isNear);
        };
        if (!band.points.empty() && std::ranges::none_of(axes.graphs, looksAlike))
            axes.graphs.push_back(band);
    }
}

void BifurcationPlot::addBranches(Axes& axes) const {
    std::set<Stability> shown;
    for (const Branch& branch : m_scene.diagram->equilibria.branches) {
        Graph graph{penOf(branch.stability, theme())};
        for (const BranchPoint& point : branch.points)
            if (const double height = m_showsGain ? point.g : point.x; axes.y.range.contains(height))
                graph.points.emplace_back(axes.x.positionOf(point.value), height);

        axes.graphs.push_back(graph);
        shown.insert(branch.stability);
    }

    for (const Stability stability : m_showsGain ? std::set<Stability>() : shown)
        axes.legend.push_back({penOf(stability, theme()), asText(stabilityNames[stability])});
}

void BifurcationPlot::drawOverlay(Sketch& sketch) const {
    constexpr std::size_t mostNamed = 8;
    sketch.name(sketch.vertical(frame().x.positionOf(m_scene.present), {translucent(theme().series(1), 0.8), 2}),
                tr("now"), theme().series(1));

    const std::vector<Bifurcation>& points = m_scene.diagram->equilibria.points;
    for (const Bifurcation& point : points) {
        const QPointF centre =
            frame().pixelOfValues(point.place.value, m_showsGain ? point.place.g : point.place.x);
        if (!m_showsGain && points.size() <= mostNamed)
            sketch.label(centre, filled("%1 %2", bifurcationTitles[point.kind], prettyNumber(point.place.value, 4)),
                         theme().ink());
        sketch.ringedDot(centre, 5, theme().doubt(), theme().paper());
    }
}

void BifurcationPlot::adoptAt(double position, Gesture gesture) {
    if (m_scene.diagram)
        emit adopted(
            m_scene.diagram->request.axis.range.clamp(frame().x.roundedValueAt(position, frame().rect.width())),
            gesture);
}

void BifurcationPlot::mousePressEvent(QMouseEvent* event) {
    m_drag = newGesture();
    mouseMoveEvent(event);
}

void BifurcationPlot::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::LeftButton))
        adoptAt(frame().positionX(event->position().x()), m_drag);
}

void BifurcationPlot::keyPressEvent(QKeyEvent* event) {
    const int steps = arrowOf(*event).x();
    if (steps == 0)
        return Plot::keyPressEvent(event);

    const Range& range = frame().x.range;
    adoptAt(range.clamp(frame().x.positionOf(m_scene.present)) + steps * range.size() / 50, m_keys.gesture());
}

} // namespace gainplane
