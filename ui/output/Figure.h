#pragma once

#include "core/io/Files.h"
#include "ui/output/FigureTable.h"
#include "ui/plots/BifurcationPlot.h"
#include "ui/plots/Scene.h"
#include "ui/plots/SurveyPlot.h"

#include <QImage>

namespace gainplane {

inline constexpr int smallestFigure = 200;
inline constexpr int largestFigure = 8000;

/// A figure for a paper or a slide: on white, without selection or pointer.
struct Figure {
    FigureKind kind = FigureKind::Phase;
    QSize size; ///< In pixels. Type and lines grow with it.
    QString caption;
    Scene scene;
    SurveyScene surveyScene;
    DiagramScene diagramScene;
    std::optional<double> time; ///< At which the agents are shown; the horizon if absent.

    /// Computes, on this thread, what the figure shows of a scenario.
    static Figure compute(FigureKind kind, const Scenario& scenario, const Work& work = {});

    QImage toImage() const;

    /// PNG, SVG or PDF, by the path's ending. Throws InputError for another ending, and OutputError.
    void save(const FilePath& path) const;
};

/// The title and the parameters.
QString captionOf(FigureKind kind, const Scenario& scenario);

/// Throws InputError unless the path ends in .png, .svg or .pdf.
void checkFigurePath(const FilePath& path);

} // namespace gainplane
