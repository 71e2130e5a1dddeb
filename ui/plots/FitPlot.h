#pragma once

#include "core/fit/Fit.h"
#include "ui/plots/Plot.h"

namespace gainplane {

/// What the plots of the Data page draw.
struct FitScene {
    SharedMeasurements data;
    FitPtr fit; ///< Null until it is known.

    bool operator==(const FitScene&) const = default;
};

/// Measurements over time with the fitted curves and their bands; or else the residuals.
class FitPlot : public Plot {
    Q_OBJECT

public:
    enum class Quantity { Shares, Residuals };

    explicit FitPlot(Quantity quantity);

    const FitScene& scene() const { return m_scene; }
    void setScene(const FitScene& scene);

protected:
    Axes axes() const override;
    bool hasData() const override {
        return m_scene.data != nullptr && (m_quantity == Quantity::Shares || m_scene.fit);
    }
    void drawData(Sketch& sketch) const override;

private:
    Range heights() const;
    std::vector<LegendEntry> legendOfSeries() const;
    void drawCurves(Sketch& sketch) const;
    void drawPoints(Sketch& sketch) const;

    Quantity m_quantity;
    FitScene m_scene;
};

} // namespace gainplane
