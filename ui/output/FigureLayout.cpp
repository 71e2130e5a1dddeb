#include "ui/output/FigureLayout.h"

#include "ui/document/Strings.h"
#include "ui/plots/AgentPlot.h"
#include "ui/plots/GamesPlot.h"
#include "ui/plots/HistogramPlot.h"
#include "ui/plots/MapPlot.h"
#include "ui/plots/PhasePlot.h"
#include "ui/plots/RatePlot.h"
#include "ui/plots/TimePlot.h"
#include "ui/plots/TradeOffPlot.h"

#include <QPainter>

namespace gainplane {
namespace {

constexpr int captionFlags = Qt::TextWordWrap | Qt::AlignTop | Qt::AlignLeft;
constexpr int clockHeight = 24;

using Quantity = TimePlot::Quantity;

template <class Kind, class Shown, class... Arguments>
std::unique_ptr<Kind> showing(const Shown& scene, Arguments... arguments) {
    auto plot = std::make_unique<Kind>(arguments...);
    plot->setScene(scene);
    return plot;
}

std::unique_ptr<Plot> agentPlotOf(const Figure& figure) {
    auto plot = std::make_unique<AgentPlot>();
    if (const Run* run = figure.scene.runInFocus(); run != nullptr && run->ensemble) {
        plot->setSnapshots(run->ensemble->snapshots, figure.scene.actions);
        plot->setTime(figure.time.value_or(figure.scene.model().horizon));
    }
    return plot;
}

GamesScene gamesSceneOf(const Scene& scene, const FitPtr& fit) {
    if (!scene.exploration)
        return {};

    GamesScene games = GamesScene::of(scene.exploration->scenario, fit);
    games.actions = scene.actions;
    games.guaranteed = std::make_shared<const GameRegions>(guaranteedGames(scene.model(), games.reach));
    return games;
}

/// The plot that offers this figure in the window. For an ensemble that is the histogram.
std::unique_ptr<Plot> makePlot(FigureKind kind, const Figure& figure, bool isFirst) {
    const Scene& scene = figure.scene;
    const SweepScene& sweepScene = figure.sweepScene;
    const auto timePlot = [&](Quantity quantity) {
        auto plot = std::make_unique<TimePlot>(quantity);
        if (isFirst && scene.shows(Layer::Legend))
            plot->showLegend();
        plot->setScene(scene);
        return plot;
    };

    switch (kind) {
    case FigureKind::Phase: return showing<PhasePlot>(scene);
    case FigureKind::Share: return timePlot(Quantity::Share);
    case FigureKind::Gain: return timePlot(Quantity::Gain);
    case FigureKind::Lyapunov: return timePlot(Quantity::Lyapunov);
    case FigureKind::FirstMap: return showing<MapPlot>(sweepScene, 0);
    case FigureKind::SecondMap: return showing<MapPlot>(sweepScene, 1);
    case FigureKind::TradeOff: return showing<TradeOffPlot>(sweepScene);
    case FigureKind::Bifurcation: return showing<BifurcationPlot>(figure.diagramScene, false);
    case FigureKind::Ensemble: return showing<HistogramPlot>(scene);
    case FigureKind::Games: return showing<GamesPlot>(gamesSceneOf(scene, figure.fitScene.fit));
    case FigureKind::Fit: return showing<FitPlot>(figure.fitScene, FitPlot::Quantity::Shares);
    case FigureKind::Residuals: return showing<FitPlot>(figure.fitScene, FitPlot::Quantity::Residuals);
    case FigureKind::Network: return agentPlotOf(figure);
    default: break;
    }

    auto plot = std::make_unique<RatePlot>();

    plot->setExploration(scene.exploration);
    return plot;
}

bool hasSomethingToShow(FigureKind kind, const Scene& scene) {
    if (kind == FigureKind::Lyapunov)
        return scene.exploration && scene.exploration->lyapunov;
    return kind != FigureKind::Gain || !scene.isUncontrolled();
}

/// The layout is about 640 by 420, or finer where a figure holds as much as the window.
double zoomOf(const Figure& figure) {
    const QSize& size = figure.size;
    const double zoom = std::min(std::sqrt(size.width() / 640.0 * size.height() / 420.0),
                                 std::min(size.width() / 360.0, size.height() / 260.0));
    return rowOf(figure.kind).arrangement == Arrangement::AsInWindow ? zoom / 1.3 : zoom;
}

} // namespace

FigureLayout::FigureLayout(Figure figure)
    : m_figure(std::move(figure)), m_zoom(m_figure.zoom.value_or(zoomOf(m_figure))) {
    // The selected run is not marked, but stays the one whose population or ensemble is shown.
    m_figure.scene.emphasis = Emphasis::None;
    m_figure.sweepScene.hovered.reset();

    QRect area = QRect({}, size()).adjusted(4, 4, -4, -4);
    placeCaption(area);
    placePopulation(area);
    placePlots(area);

    for (const auto& plot : m_plots) {
        if (m_figure.isThumbnail)
            plot->showAsThumbnail();
        plot->setTheme(m_figure.theme);
    }
}

void FigureLayout::placeCaption(QRect& area) {
    if (m_figure.caption.isEmpty())
        return;

    m_captionArea = area.adjusted(8, 0, -8, 0);
    const int height = QFontMetrics(m_figure.theme.font(TypeSize::Small))
                           .boundingRect(m_captionArea.adjusted(0, 0, -12, 0), captionFlags, m_figure.caption)
                           .height();
    m_captionArea.setTop(area.bottom() - std::min(height, area.height() / 3));
    area.setBottom(m_captionArea.top() - 4);
}

void FigureLayout::placePopulation(QRect& area) {
    const auto moment = momentAt(0);
    if (rowOf(m_figure.kind).arrangement != Arrangement::AsInWindow || !moment)
        return;

    m_populationArea = area;
    m_populationArea.setLeft(area.right() - (moment->snapshots ? area.width() * 3 / 10 : 175));
    m_populationArea.setTop(area.top() + clockHeight);
    area.setRight(m_populationArea.left() - 1);

    if (moment->snapshots) {
        m_plots.push_back(makePlot(FigureKind::Network, m_figure, false));
        m_placements.push_back({m_plots.back().get(), moment->roomForPeople(m_populationArea, m_figure.theme)});
    }
}

void FigureLayout::placePlots(QRect area) {
    const FigureRow& row = rowOf(m_figure.kind);
    std::vector<Plot*> plots;
    auto parts = row.parts;
    parts[0] = parts[0].value_or(row.id);
    for (const auto& kind : parts)
        if (kind && (plots.empty() ||
                     (hasSomethingToShow(*kind, m_figure.scene) && !(m_figure.isThumbnail && row.needsData()))))
            plots.push_back(m_plots.emplace_back(makePlot(*kind, m_figure, plots.empty())).get());

    if ((row.arrangement == Arrangement::AsInWindow || row.arrangement == Arrangement::MainAbove) &&
        plots.size() > 1) {
        const bool isPlaneFlat = row.arrangement == Arrangement::AsInWindow && m_figure.scene.isUncontrolled();
        const int height = area.height() * (isPlaneFlat ? 40 : 68) / 100;
        m_placements.push_back({plots.front(), {area.topLeft(), QSize(area.width(), height)}});
        plots.erase(plots.begin());
        area.setTop(area.top() + height);
    }

    const int count = static_cast<int>(plots.size());
    const bool isStacked = row.arrangement == Arrangement::Stacked;
    const QSize each =
        isStacked ? QSize(area.width(), area.height() / count) : QSize(area.width() / count, area.height());
    for (QPoint corner = area.topLeft(); Plot * plot : plots) {
        m_placements.push_back({plot, {corner, each}});
        corner += isStacked ? QPoint(0, each.height()) : QPoint(each.width(), 0);
    }
}

void FigureLayout::paintWhole(QPaintDevice& device, double zoom, const Work& work) {
    // The other figures are for print, where markers would be in the way.
    std::optional<double> time;
    if (m_figure.kind == FigureKind::Playback && m_figure.scene.exploration)
        time = m_figure.time.value_or(m_figure.scene.model().horizon);
    paintStill(device, zoom, work, [&](QPainter& painter) { paintOverlays(painter, time); });
}

void FigureLayout::paintStill(QPaintDevice& device, double zoom, const Work& work,
                              const std::function<void(QPainter&)>& finish) {
    const auto addCaption = [&](QPainter& painter) {
        painter.setFont(m_figure.theme.font(TypeSize::Small));
        painter.setPen(m_figure.theme.ink());
        painter.drawText(m_captionArea, captionFlags, m_figure.caption);
        if (finish)
            finish(painter);
    };
    Plot::print(device, zoom, QRect({}, size() + QSize(1, 1)), m_placements, addCaption, work);
}

void FigureLayout::paintMoving(QImage& image, double time) {
    QPainter painter(&image);
    painter.scale(m_zoom, m_zoom);
    paintOverlays(painter, time);
}

void FigureLayout::paintOverlays(QPainter& painter, std::optional<double> time) {
    for (const auto& [plot, area] : m_placements) {
        if (time)
            plot->setTime(*time);

        painter.save();
        painter.translate(area.topLeft());
        plot->printOverlay(painter);
        painter.restore();
    }

    const auto moment = time && !m_populationArea.isEmpty() ? momentAt(*time) : std::nullopt;
    if (!moment || !time)
        return;

    moment->paint(painter, m_populationArea, m_figure.theme);
    painter.setFont(m_figure.theme.font(TypeSize::Title));
    painter.setPen(m_figure.theme.ink());
    painter.drawText(m_populationArea.topLeft() + QPoint(12, -6), filled("t = %1", prettyNumber(*time, 3)));
}

std::optional<Moment> FigureLayout::momentAt(double time) const {
    return Moment::of(m_figure.scene, {.actions = m_figure.actions}, time);
}

} // namespace gainplane
