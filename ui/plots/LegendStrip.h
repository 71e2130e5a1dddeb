#pragma once

#include "ui/plots/Legend.h"

class QCustomPlot;

namespace gainplane {

/// Makes a plot's QCPLegend a strip above the axes, so that it never covers data.
class LegendStrip {
public:
    explicit LegendStrip(QCustomPlot& plot);

    /// In as few rows as fit this width.
    void setEntries(const std::vector<LegendEntry>& entries, const Theme& theme, int width);

    int height() const { return m_size.height(); }
    static int rowHeight(const Theme& theme);

    /// Puts its bottom left corner this far above the top left one of the axes, which have this size.
    void place(const QSizeF& axes, double gap);

private:
    QCustomPlot& m_plot;
    std::vector<LegendEntry> m_entries;
    Theme m_theme;
    int m_width = 0;
    QSize m_size{0, 0};
};

} // namespace gainplane
