#pragma once

#include "ui/plots/SweepPlot.h"

namespace gainplane {

/// One measure over a sweep: a heat map for two settings, a line for one.
class MapPlot : public SweepPlot {
    Q_OBJECT

public:
    /// `index` picks one of the sweep's two maps.
    explicit MapPlot(std::size_t index);

protected:
    Axes axes() const override;
    void drawData(Sketch& sketch) const override;
    void drawOverlay(Sketch& sketch) const override;
    std::optional<SweptValues> settingAt(const QPointF& pixel) const override;
    std::optional<SweptValues> settingBeside(const QPoint& steps) const override;

private:
    const std::vector<SweepAxis>& sweptAxes() const { return sweep().plan.axes; }
    const SweepMaps::Map& map() const { return scene().sweepMaps->maps[m_index]; }
    Measure measure() const { return request().maps[m_index].measure; }
    bool isLine() const { return sweptAxes().size() == 1; }

    QPointF pixelOf(const SweptValues& values) const;
    void drawHeatMap(Sketch& sketch) const;
    void drawLimits(Sketch& sketch) const;
    void drawLine(Sketch& sketch) const;

    std::size_t m_index;
};

} // namespace gainplane
