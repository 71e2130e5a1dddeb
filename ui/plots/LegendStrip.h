#pragma once

#include "ui/plots/Legend.h"

namespace gainplane {

/// A legend as a strip above the axes, so that it never covers data. It has two rows at most: minor entries give
/// way to a count of them, then long texts are shortened, and then the last entries go too.
///
/// QCPLegend is a grid, in which one long entry widens its whole column.
class LegendStrip {
public:
    static constexpr int mostRows = 2;

    LegendStrip() = default;
    LegendStrip(const std::vector<LegendEntry>& entries, const Theme& theme, double width);

    int rows() const { return m_items.empty() ? 0 : m_items.back().row + 1; }
    static int rowHeight(const Theme& theme);

    /// Whether the entry with this text has a place, even if it is shortened.
    bool shows(const QString& text) const;

    /// All texts in full, a line each, if any was shortened or left out. Empty otherwise.
    const QString& fullText() const { return m_fullText; }

    /// Just above the frame of the sketch.
    void draw(Sketch& sketch) const;

private:
    struct Item {
        LegendEntry entry;
        QString shownText;
        int row = 0;
        double left = 0;
    };

    static std::vector<Item> flow(const std::vector<LegendEntry>& entries, const Theme& theme, double width,
                                  double widestEntry);

    std::vector<Item> m_items;
    QString m_fullText;
};

} // namespace gainplane
