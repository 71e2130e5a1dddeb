#pragma once

#include "ui/plots/SweepPlot.h"

namespace gainplane {

/// One measure against another for the cells that reach the target, with their Pareto front.
class TradeOffPlot : public SweepPlot {
    Q_OBJECT

public:
    TradeOffPlot() : SweepPlot(tr("Trade-off plot")) {}

    QPointF pixelOf(const Measures& measures) const;

protected:
    Axes axes() const override;
    void drawData(Sketch& sketch) const override;
    void drawOverlay(Sketch& sketch) const override;
    std::optional<SweptValues> settingAt(const QPointF& pixel) const override;
    std::optional<SweptValues> settingBeside(const QPoint& steps) const override;

private:
    Measure measure(std::size_t axis) const { return request().tradeOff[axis]; }

    /// Whether a cell lies beyond these axes.
    bool isBeyond(const Axes& axes, std::size_t cell) const;

    /// An even sample of the cells that reach the target.
    std::vector<std::size_t> cloud() const;
    std::vector<std::size_t>::const_iterator nearestOf(const std::vector<std::size_t>& cells,
                                                       const QPointF& pixel) const;
};

} // namespace gainplane
