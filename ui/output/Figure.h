#pragma once

#include "core/io/Files.h"
#include "ui/plots/Scene.h"
#include "ui/plots/SurveyPlot.h"

#include <QImage>

namespace gainplane {

enum class FigureKind { Phase, Time, Sweep, Share, Gain, Lyapunov, Rate, FirstMap, SecondMap, TradeOff };
inline constexpr Names<FigureKind, 10> figureNames{
    "view", {"phase", "time", "sweep", "share", "gain", "lyapunov", "phi", "map1", "map2", "trade-off"}};
inline constexpr Names<FigureKind, 10> figureTitles{"view",
                                                    {"Phase plane", "x(t) and g(t)", "Both maps", "x(t)", "g(t)",
                                                     "V(t)", "φ(x)", "First map", "Second map", "Trade-off"}};

inline constexpr int smallestFigure = 200;
inline constexpr int largestFigure = 8000;

/// A figure for a paper or a slide: on white, without selection or pointer.
struct Figure {
    FigureKind kind = FigureKind::Phase;
    QSize size; ///< In pixels. Type and lines grow with it.
    QString caption;
    Scene scene;
    SurveyScene surveyScene;

    /// Computes, on this thread, what the figure shows of a scenario.
    static Figure compute(FigureKind kind, const Scenario& scenario, const Work& work = {});

    QImage toImage() const;

    /// PNG, SVG or PDF, by the path's ending. Throws InputError for another ending, and OutputError.
    void save(const FilePath& path) const;
};

bool needsSurvey(FigureKind kind);
QSize defaultSizeOf(FigureKind kind);

/// The title and the parameters.
QString captionOf(FigureKind kind, const Scenario& scenario);

/// Throws InputError unless the path ends in .png, .svg or .pdf.
void checkFigurePath(const FilePath& path);

} // namespace gainplane
