#pragma once

#include <QImage>

#include <span>

class QPainter;

namespace gainplane {

/// Draws antialiased lines with round caps and joins, by each pixel's distance from the line.
///
/// QPainter turns a wide line into an outline and fills that, which for fifty trajectories takes many frames. This
/// is fast enough to draw at full quality during a drag.
class LineRaster {
public:
    /// For a surface of this size in logical pixels.
    void prepare(const QSize& size, double pixelRatio);

    /// A single point makes a dot.
    void stroke(std::span<const QPointF> points, const QColor& colour, double width);

    /// Paints what has been stroked since the last flush.
    void flush(QPainter& painter);

private:
    struct Stroke {
        std::size_t first; ///< In m_points.
        std::size_t count;
        std::uint32_t colour;
        float opacity;
        float reach; ///< From the centre line to where coverage ends.
        float number;
        QRectF bounds; ///< Known once it is rasterised.
    };

    /// Draws the waiting strokes, in bands of rows on several threads if there is enough to draw.
    void rasterise();
    void segment(const QPointF& from, const QPointF& to, const Stroke& ink, const QRect& band,
                 std::uint32_t* pixels);

    std::vector<Stroke> m_waiting;
    std::vector<QPointF> m_points; ///< In device pixels.
    QImage m_image;
    /// Each pixel's last stroke and how far that covered it, so that a stroke's joins are not blended twice.
    std::vector<float> m_coverage;
    float m_stroke = 0;
    double m_ratio = 1;
    double m_widest = 0; ///< Of the waiting strokes.
    QRect m_touched;
};

} // namespace gainplane
