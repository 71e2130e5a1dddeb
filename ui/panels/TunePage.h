#pragma once

#include "ui/panels/Workspace.h"
#include "ui/plots/TimePlot.h"

namespace gainplane {

/// The two maps, the trade-off plot, and the time plots of the present and the hovered setting.
class TunePage : public QWidget {
    Q_OBJECT

public:
    explicit TunePage(Workspace& workspace, QWidget* parent = nullptr);

private:
    QLayout* makeMap(std::size_t index);
    QLayout* makeTradeOff();
    void attach(SweepPlot* plot, FigureKind kind);
    void hover(const std::optional<SweptValues>& values);
    void follow();
    void showReadout(const Run* present);

    /// Shows a control except in a presentation's large type.
    QWidget* unlessPresenting(QLayout* controls);

    Workspace& m_workspace;
    std::vector<SweepPlot*> m_plots;
    std::array<TimePlot*, 2> m_timePlots{new TimePlot(TimePlot::Quantity::Share),
                                         new TimePlot(TimePlot::Quantity::Gain)};
    Text* m_readout = named("readout", new Text(Tone::Plain, Text::SingleLine));
    std::optional<SweptValues> m_hovered;
};

} // namespace gainplane
