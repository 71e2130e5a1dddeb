#pragma once

#include "ui/plots/Sketch.h"

#include <variant>

namespace gainplane {

struct LegendEntry {
    /// A line, a patch of colour, or an equilibrium's marker.
    std::variant<Pen, QColor, EquilibriumType> sample;
    QString text;

    bool operator==(const LegendEntry&) const = default;
};

/// A strip above the axes, so that it never covers data.
class Legend {
public:
    Legend() = default;
    Legend(std::vector<LegendEntry> entries, const Theme& theme, double width);

    double height() const { return m_height; }
    void draw(Sketch& sketch, const QPointF& topLeft) const;

private:
    std::vector<LegendEntry> m_entries;
    std::vector<QRectF> m_places;
    double m_height = 0;
};

struct ColourBar {
    AxisScale scale;
    QString title;
    std::vector<double> marks; ///< The levels of contour lines.
    double wash = 0;

    /// The margin that it needs to the right of the frame.
    static double width(const Theme& theme) { return 72 * theme.scale; }
    void draw(Sketch& sketch) const;

    bool operator==(const ColourBar&) const = default;
};

/// One entry for each colour in the image that is not on its scale.
std::vector<LegendEntry> entriesOf(const CellImage& image, const Theme& theme, double wash = 0);

} // namespace gainplane
