#pragma once

#include "ui/compute/Exploration.h"
#include "ui/plots/Plot.h"

namespace gainplane {

/// φ(x), over shading of where the verdict's conditions want it to lie.
class RatePlot : public Plot {
    Q_OBJECT

public:
    RatePlot() : Plot(tr("Plot of the rate φ")) {}

    void setExploration(const ExplorationPtr& exploration);

protected:
    Axes axes() const override;
    bool hasData() const override { return m_exploration != nullptr; }
    void drawData(Sketch& sketch) const override;

private:
    void drawFloor(Sketch& sketch, double x, double level) const;

    ExplorationPtr m_exploration;
    std::vector<double> m_samples; ///< Of x: even ones, and more at the features of φ.
};

} // namespace gainplane
