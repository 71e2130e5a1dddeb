#pragma once

#include "core/model/Scenario.h"
#include "core/support/Names.h"

#include <QSize>

namespace gainplane {

enum class FigureKind {
    Phase,
    Time,
    Sweep,
    Share,
    Gain,
    Lyapunov,
    Rate,
    FirstMap,
    SecondMap,
    TradeOff,
    Bifurcation,
    Ensemble,
    Network,
    Playback,
    Games,
    Fit,
    Residuals
};

enum class Arrangement {
    Stacked,
    SideBySide,
    MainAbove,  ///< The first plot large, above the others.
    AsInWindow, ///< The same, with the population beside them all.
};

/// All that the program knows of a figure. `render --view`, the export dialog and the layout follow from it.
struct FigureRow {
    FigureKind id{};
    std::string_view key;
    const char* title = ""; ///< It still has to go through QObject::tr.

    /// The figures whose plots it combines, or nothing if it is a single plot. Empty plots are left out.
    std::array<std::optional<FigureKind>, 3> parts{};
    Arrangement arrangement = Arrangement::Stacked;
    QSize size{1600, 1050};

    Page page = Page::Explore;  ///< Whose results it draws. A page's first figure is its main one.
    std::optional<Layer> layer; ///< The layer that must be on for those results to be computed.

    Need need;

    /// Whether it shows the moment of playback, and so can be animated.
    constexpr bool moves() const {
        return page == Page::Explore && id != FigureKind::Rate && id != FigureKind::Games;
    }
    constexpr bool needsSweep() const { return page == Page::Tune; }
    constexpr bool needsData() const { return page == Page::Data; }
};

inline constexpr std::array figureTable{
    FigureRow{FigureKind::Phase, "phase", QT_TRANSLATE_NOOP("QObject", "Phase plane")},
    FigureRow{FigureKind::Time,
              "time",
              QT_TRANSLATE_NOOP("QObject", "x(t) and g(t)"),
              {FigureKind::Share, FigureKind::Gain, FigureKind::Lyapunov}},
    FigureRow{.id = FigureKind::Sweep,
              .key = "sweep",
              .title = QT_TRANSLATE_NOOP("QObject", "Both maps"),
              .parts = {FigureKind::FirstMap, FigureKind::SecondMap},
              .arrangement = Arrangement::SideBySide,
              .size = {2100, 900},
              .page = Page::Tune},
    FigureRow{FigureKind::Share, "share", "x(t)"},
    FigureRow{FigureKind::Gain, "gain", "g(t)"},
    FigureRow{.id = FigureKind::Lyapunov, .key = "lyapunov", .title = "V(t)", .layer = Layer::Lyapunov},
    FigureRow{FigureKind::Rate, "phi", "φ(x)"},
    FigureRow{.id = FigureKind::FirstMap,
              .key = "map1",
              .title = QT_TRANSLATE_NOOP("QObject", "First map"),
              .page = Page::Tune},
    FigureRow{.id = FigureKind::SecondMap,
              .key = "map2",
              .title = QT_TRANSLATE_NOOP("QObject", "Second map"),
              .page = Page::Tune},
    FigureRow{.id = FigureKind::TradeOff,
              .key = "trade-off",
              .title = QT_TRANSLATE_NOOP("QObject", "Trade-off"),
              .page = Page::Tune},
    FigureRow{.id = FigureKind::Bifurcation,
              .key = "bifurcation",
              .title = QT_TRANSLATE_NOOP("QObject", "Bifurcation diagram"),
              .page = Page::Bifurcate},
    FigureRow{.id = FigureKind::Ensemble,
              .key = "ensemble",
              .title = QT_TRANSLATE_NOOP("QObject", "Ensemble"),
              .parts = {FigureKind::Share, FigureKind::Gain, FigureKind::Ensemble},
              .size = {1400, 1500},
              .need = needsRandomness},
    FigureRow{.id = FigureKind::Network,
              .key = "network",
              .title = QT_TRANSLATE_NOOP("QObject", "Agents"),
              .size = {1200, 1200},
              .need = {[](const Model& model) { return model.population.agents() > 0; }, "agents"}},
    FigureRow{.id = FigureKind::Playback,
              .key = "playback",
              .title = QT_TRANSLATE_NOOP("QObject", "Playback, with the population"),
              .parts = {FigureKind::Phase, FigureKind::Share, FigureKind::Gain},
              .arrangement = Arrangement::AsInWindow,
              .size = {1280, 720}},
    FigureRow{.id = FigureKind::Games,
              .key = "games",
              .title = QT_TRANSLATE_NOOP("QObject", "Map of games"),
              .size = {1200, 1100}},
    FigureRow{.id = FigureKind::Fit,
              .key = "fit",
              .title = QT_TRANSLATE_NOOP("QObject", "Measurements and fit"),
              .parts = {FigureKind::Fit, FigureKind::Residuals},
              .arrangement = Arrangement::MainAbove,
              .size = {1600, 1200},
              .page = Page::Data},
    FigureRow{.id = FigureKind::Residuals,
              .key = "residuals",
              .title = QT_TRANSLATE_NOOP("QObject", "Residuals"),
              .page = Page::Data},
};

inline constexpr auto figureNames = namesIn(figureTable, &FigureRow::key, "view");

inline const FigureRow& rowOf(FigureKind kind) {
    return figureTable[static_cast<std::size_t>(kind)];
}

inline FigureKind mainFigureOf(Page page) {
    return std::ranges::find(figureTable, page, &FigureRow::page)->id;
}

/// Whether the window has the results for it. Those of the Explore page are kept up on every page.
inline bool isOnScreen(FigureKind kind, const Scenario& scenario) {
    const ViewSettings& view = scenario.view;
    const FigureRow& row = rowOf(kind);
    return row.need.isMetBy(scenario.model) && (row.page == Page::Explore || row.page == view.page) &&
           (!row.layer || view.shows(*row.layer)) && (!row.needsData() || scenario.data);
}

} // namespace gainplane
