#pragma once

#include "core/io/Files.h"
#include "ui/output/FigureTable.h"
#include "ui/plots/BifurcationPlot.h"
#include "ui/plots/FitPlot.h"
#include "ui/plots/Scene.h"
#include "ui/plots/SweepPlot.h"

#include <QImage>

namespace gainplane {

inline constexpr int smallestFigure = 200;
inline constexpr int largestFigure = 8000;
inline constexpr int longestAnimation = 120; ///< In seconds.

/// A figure for a paper or a slide: without selection or pointer.
struct Figure {
    FigureKind kind = FigureKind::Phase;
    QSize size; ///< In pixels. Type and lines grow with it.
    QString caption;
    Scene scene;
    SweepScene sweepScene;
    DiagramScene diagramScene;
    FitScene fitScene;
    std::optional<double> time; ///< At which the population is shown; the horizon if absent.

    Theme theme;
    ActionNames actions;
    bool isThumbnail = false;   ///< Without axes or words.
    std::optional<double> zoom; ///< Pixels for each unit of layout. Absent to suit the size.
    double seconds = 10;        ///< Of an animation.

    /// Computes, on this thread, what the figure shows of a scenario.
    static Figure compute(FigureKind kind, const Scenario& scenario, const Work& work = {});

    /// Throws Cancelled.
    QImage toImage(const Work& work = {}) const;

    /// PNG, SVG, PDF or an animated GIF, by the path's ending. Throws InputError, OutputError and Cancelled.
    void save(const FilePath& path, const Work& work = {}) const;
};

/// The title and the parameters.
QString captionOf(const Figure& figure, const Scenario& scenario);

bool isAnimation(const FilePath& path);

/// Throws InputError unless the path ends in .png, .svg or .pdf; or in .gif, for a figure that moves.
void checkFigurePath(const FilePath& path, FigureKind kind);

} // namespace gainplane
