#pragma once

#include "core/support/Work.h"
#include "ui/plots/LegendStrip.h"
#include "ui/plots/SlicedDrawing.h"

#include <QWidget>

namespace gainplane {

/// The base of every plot, over QCustomPlot, which draws its axes and buffers its layers.
///
/// There are three layers: axes and legend, the data, and an overlay for what follows the pointer or the clock.
/// Each is redrawn only when it changes, once for any number of requests.
class Plot : public QWidget {
    Q_OBJECT

public:
    struct Placement {
        Plot* plot;
        QRect area;
    };

    explicit Plot(const QString& name);

    const Frame& frame() const { return m_frame; }
    const Theme& theme() const { return m_theme; }
    void setTheme(const Theme& theme);

    /// Leaves out the axes, the legend and all labels, for a picture too small to read.
    void showAsThumbnail() { m_isThumbnail = true; }

    const LegendStrip& legend() const { return m_legend; }

    /// Those of the data layer, as it was last drawn.
    const std::vector<PlacedLabel>& labels() const { return m_labels; }

    /// False while something is still to be drawn.
    bool isDrawn() const { return !isVisible() || m_stale == Staleness::None; }

    /// The moment of playback, for the plots that show one in their overlay.
    virtual void setTime(double /*time*/) {}

    /// Draws plots into a file or an image, without their overlays, and lets `finish` add to it. They are resized,
    /// so use plots made for this. Throws Cancelled.
    static void print(QPaintDevice& device, double zoom, const QRect& page, const std::vector<Placement>& plots,
                      const std::function<void(QPainter&)>& finish, const Work& work);

    /// After `print`, with the painter's origin at the plot's corner.
    void printOverlay(QPainter& painter) const;

signals:
    /// The data layer has been drawn anew.
    void redrawn();

protected:
    /// A curve or a band that QCustomPlot draws, beneath the data layer. In the positions of the axes.
    struct Graph {
        Pen pen;
        Polyline points;           ///< From left to right.
        std::vector<double> upper; ///< If not empty, the points are the lower edge of a band, and this its upper.
        bool isStepped = false;    ///< Each height holds up to the next point, as in a histogram.

        bool operator==(const Graph&) const = default;
    };

    struct Axes {
        AxisScale x;
        AxisScale y;
        QString xTitle;
        QString yTitle;
        std::vector<LegendEntry> legend;
        std::optional<ColourBar> colourBar;
        bool isBare = false; ///< Without axes, for a picture that is no chart.
        int leastLegendRows = 0;
        std::vector<Graph> graphs;
        std::optional<std::array<QString, 2>> actions; ///< Named at the ends of an axis of x.

        bool operator==(const Axes&) const = default;
    };

    /// Asks for `axes` again, and redraws the data and the overlay.
    void refresh();
    void refreshOverlay() { markStale(Staleness::Overlay); }

    /// Assigns to a member that only the overlay draws, and redraws the overlay if the value is new.
    template <class Value>
    void setOverlayValue(Value& member, const Value& value) {
        if (std::exchange(member, value) != value)
            refreshOverlay();
    }

    /// Call this from `drawData`. It spreads many runs over several redraws, and keeps the last one on top.
    void drawInSlices(Sketch& sketch, const std::vector<std::size_t>& runs, const SlicedDrawing::Draw& draw) const;

    virtual Axes axes() const = 0;
    /// While this is false, neither `drawData` nor `drawOverlay` is called.
    virtual bool hasData() const { return true; }
    virtual void drawData(Sketch& /*sketch*/) const {}
    virtual void drawOverlay(Sketch& /*sketch*/) const {}

    bool event(QEvent* event) override;

private:
    class Canvas;
    enum class Staleness { None, Overlay, Data, All };

    Axes axesToShow() const;
    void layOut();
    void drawMargins(Sketch& sketch) const;
    void drawActions(Sketch& sketch) const;
    std::vector<PlacedLabel> drawLabels(Sketch& sketch) const;
    void addGraph(const Graph& graph);
    void markStale(Staleness staleness);
    void redrawStale();

    Canvas* m_canvas;
    Theme m_theme;
    Axes m_axes;
    LegendStrip m_legend;
    Frame m_frame;
    Staleness m_stale = Staleness::All;
    std::vector<PlacedLabel> m_labels;
    bool m_isThumbnail = false;
    bool m_printing = false;
    Work m_printWork; ///< Of the plot's part in a figure, while it is printed.
    mutable SlicedDrawing m_slices;
};

} // namespace gainplane
