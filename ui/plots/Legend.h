#pragma once

#include "ui/plots/Sketch.h"

#include <variant>

namespace gainplane {

struct LegendEntry {
    /// A line, a patch of colour, or an equilibrium's marker.
    std::variant<Pen, QColor, EquilibriumType> sample;
    QString text;
    bool isMinor = false; ///< A legend that lacks room drops it before it shortens any other.

    /// A text without a sample.
    static LegendEntry remark(const QString& text) { return {QColor(), text}; }
    bool isRemark() const { return sample == remark({}).sample; }

    bool operator==(const LegendEntry&) const = default;
};

/// It is drawn here because QCPColorScale would put a bitmap into SVG and PDF files.
struct ColourBar {
    AxisScale scale;
    QString title;
    std::vector<double> marks; ///< The levels of contour lines.
    double wash = 0;           ///< How much the colours are mixed with the background, from 0 to 1.

    /// The margin that it needs to the right of the frame.
    static double width(const Theme& theme) { return 72 * theme.scale; }
    void draw(Sketch& sketch) const;

    bool operator==(const ColourBar&) const = default;
};

/// One entry for each colour in the image that is not on its scale.
std::vector<LegendEntry> entriesOf(const CellImage& image, const Theme& theme, double wash = 0);

} // namespace gainplane
