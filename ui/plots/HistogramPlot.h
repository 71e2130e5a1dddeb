#pragma once

#include "ui/plots/Plot.h"
#include "ui/plots/Scene.h"

namespace gainplane {

/// One statistic over the ensemble of the run in focus.
class HistogramPlot : public Plot {
    Q_OBJECT

public:
    HistogramPlot() : Plot(tr("Histogram")) {}

    void setScene(const Scene& scene);

protected:
    Axes axes() const override;
    void drawData(Sketch& sketch) const override;

private:
    /// Null if there is nothing to draw.
    const Histogram* histogram() const;

    Scene m_scene;
};

} // namespace gainplane
