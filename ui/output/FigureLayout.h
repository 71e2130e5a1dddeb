#pragma once

#include "ui/output/Figure.h"
#include "ui/plots/Moment.h"
#include "ui/plots/Plot.h"

namespace gainplane {

/// A figure's plots in their places. What moves in playback can be painted apart from what stands still.
class FigureLayout {
public:
    explicit FigureLayout(Figure figure);

    /// Pixels for each unit of layout, so that every size gets about the same layout.
    double zoom() const { return m_zoom; }

    /// In units of layout.
    QSize size() const { return m_figure.size / m_zoom; }

    void paintWhole(QPaintDevice& device, double zoom, const Work& work);

    /// Paints what does not move, and then lets `finish` add to it.
    void paintStill(QPaintDevice& device, double zoom, const Work& work,
                    const std::function<void(QPainter&)>& finish = {});

    /// Onto a copy of what `paintStill` made.
    void paintMoving(QImage& image, double time);

private:
    void placeCaption(QRect& area);
    void placePopulation(QRect& area);
    void placePlots(QRect area);
    void paintOverlays(QPainter& painter, std::optional<double> time);
    std::optional<Moment> momentAt(double time) const;

    Figure m_figure;
    double m_zoom;
    std::vector<std::unique_ptr<Plot>> m_plots;
    std::vector<Plot::Placement> m_placements;
    QRect m_captionArea;
    QRect m_populationArea; ///< Empty if it is not shown.
};

} // namespace gainplane
