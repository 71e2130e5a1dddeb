#pragma once

#include "core/equilibria/Equilibrium.h"
#include "ui/compute/CellImage.h"
#include "ui/plots/Frame.h"
#include "ui/plots/LabelLayout.h"
#include "ui/plots/LineRaster.h"
#include "ui/plots/Theme.h"
#include "ui/plots/Trace.h"
#include <functional>

namespace gainplane {

enum class Dash { Solid, Long, Short, Dots, DashDot };

struct Pen {
    QColor colour;
    double width = 2; ///< Before the theme's scale.
    Dash dash = Dash::Solid;

    bool operator==(const Pen&) const = default;
};

/// The drawing tools of a plot. They draw alike on screen, where lines go to the raster, and into a file.
class Sketch {
public:
    /// Without a raster, everything is drawn as vectors.
    Sketch(QPainter& painter, const Frame& plotFrame, const Theme& plotTheme, LineRaster* raster)
        : frame(plotFrame), theme(plotTheme), m_painter(painter), m_raster(raster),
          m_labels(plotFrame.rect, plotTheme.scale) {}
    ~Sketch() { painter(); }

    Sketch(const Sketch&) = delete;
    Sketch& operator=(const Sketch&) = delete;

    const Frame& frame;
    const Theme& theme;
    bool namesLines = true; ///< If not, `name` does nothing, and no time goes into noting where curves are.

    /// The painter, with all lines so far beneath what it draws next.
    QPainter& painter();

    /// Lets `draw` add to a picture of the whole plot, and then paints that. Only on screen.
    void drawThrough(QImage& picture, const std::function<void(Sketch&)>& draw);

    void stroke(std::span<const QPointF> points, const Pen& pen);
    void stroke(const Trace& trace, const Pen& pen);

    /// Cut to the frame. It returns what was drawn, as do the next three, so that the line can be named.
    Trace line(const QPointF& from, const QPointF& to, const Pen& pen);
    /// Straight lines through points, cut to the frame. `toPixel` maps each of them.
    template <class Points, class ToPixel = std::identity>
    Trace polyline(const Points& points, const Pen& pen, const ToPixel& toPixel = {}) {
        Trace trace(frame.rect);
        trace.moveTo(toPixel(points.front()));
        for (const auto& point : points)
            trace.lineTo(toPixel(point));
        stroke(trace, pen);
        return trace;
    }
    Trace vertical(double xPosition, const Pen& pen);
    Trace horizontal(double yPosition, const Pen& pen);
    void fill(const QRectF& area, const QColor& colour);

    /// Fills between two curves that have the same places across, cut to the frame.
    void band(const Polyline& lower, const Polyline& upper, const Pen& pen);

    /// Not drawn if the centre is outside the frame.
    void dot(const QPointF& centre, double radius, const QColor& colour);
    void ringedDot(const QPointF& centre, double radius, const QColor& colour, const QColor& ring);

    /// An open arrowhead with its tip at the end of `direction`.
    void chevron(const QLineF& direction, double size, const Pen& pen);

    /// A solid triangle where a curve leaves the frame.
    void exitMarks(const Trace& trace, const QColor& colour);

    /// Shape and filling tell the types apart, without colour.
    void marker(const QPointF& centre, EquilibriumType type, double radius = 6);

    // Labels wait for `drawLabels`, which keeps them inside the frame and clear of all that was drawn.

    /// Beside `anchor`.
    void label(const QPointF& anchor, const QString& text, const QColor& colour);

    /// Somewhere along a line. Several lines of one name share a label.
    void name(const Trace& line, const QString& text, const QColor& colour);

    std::vector<PlacedLabel> drawLabels();

    /// Keeps labels off a line that something else has drawn.
    void keepClear(const Polyline& line) { m_labels.avoid(line); }

    /// Stretches the cells over `area`, cut to the frame. `wash` mixes the colour scale with the paper.
    void cells(const CellImage& image, const QRectF& area, double wash = 0);

private:
    void strokeSolid(std::span<const QPointF> points, const Pen& pen);

    QPainter& m_painter;
    LineRaster* m_raster;
    LabelLayout m_labels;
};

QColor colourOfShade(const Theme& theme, int shade, double wash);

} // namespace gainplane
