#include "ui/plots/LineRaster.h"

#include <QPainter>

#include <cmath>

namespace gainplane {

namespace {

/// `over` on `under` with an opacity out of 256, two channels at a time.
std::uint32_t blend(std::uint32_t under, std::uint32_t over, std::uint32_t opacity) {
    constexpr std::uint32_t mask = 0x00ff00ff;
    const std::uint32_t even = ((over & mask) * opacity + (under & mask) * (256 - opacity)) >> 8;
    const std::uint32_t odd = ((over >> 8) & mask) * opacity + ((under >> 8) & mask) * (256 - opacity);
    return (even & mask) | (odd & ~mask);
}

} // namespace

void LineRaster::prepare(const QSize& size, double pixelRatio) {
    m_ratio = pixelRatio;
    const QSize needed = (size * pixelRatio).expandedTo(m_image.size());
    if (needed == m_image.size())
        return;
    m_image = QImage(needed, QImage::Format_ARGB32_Premultiplied);
    m_image.fill(0);
    m_coverage.assign(static_cast<std::size_t>(needed.width()) * static_cast<std::size_t>(needed.height()), 0);
}

void LineRaster::stroke(std::span<const QPointF> points, const QColor& colour, double width) {
    if ((m_stroke += 256) == 0) {
        std::ranges::fill(m_coverage, 0);
        m_stroke = 256;
    }
    const double pixels = width * m_ratio;
    const Ink ink{colour.rgb(), colour.alphaF() * static_cast<float>(std::min(pixels, 1.0)),
                  static_cast<float>(std::max(pixels, 1.0) / 2 + 0.5)};
    // Logical pixel n is centred on n, as QCustomPlot has it; device pixel n is sampled at n.
    const QPointF shift(m_ratio / 2 - 0.5, m_ratio / 2 - 0.5);
    for (std::size_t i = points.size() == 1 ? 0 : 1; i < points.size(); ++i)
        segment(points[i == 0 ? 0 : i - 1] * m_ratio + shift, points[i] * m_ratio + shift, ink);
}

void LineRaster::segment(const QPointF& from, const QPointF& to, const Ink& ink) {
    const auto x0 = static_cast<float>(from.x());
    const auto y0 = static_cast<float>(from.y());
    const float dx = static_cast<float>(to.x()) - x0;
    const float dy = static_cast<float>(to.y()) - y0;
    const int width = m_image.width();
    const int left = std::max(static_cast<int>(std::min(x0, x0 + dx) - ink.reach + 1), 0);
    const int right = std::min(static_cast<int>(std::max(x0, x0 + dx) + ink.reach), width - 1);
    const int top = std::max(static_cast<int>(std::min(y0, y0 + dy) - ink.reach + 1), 0);
    const int bottom = std::min(static_cast<int>(std::max(y0, y0 + dy) + ink.reach), m_image.height() - 1);
    if (left > right || top > bottom)
        return;
    m_touched |= QRect(QPoint(left, top), QPoint(right, bottom));

    const float lengthSquared = dx * dx + dy * dy;
    const float perLength = lengthSquared > 1e-6F ? 1 / lengthSquared : 0;
    const bool slants = std::abs(dy) > 0.01F;
    const float slope = slants ? dx / dy : 0;
    const float halfRow = slants ? ink.reach * std::sqrt(lengthSquared) / std::abs(dy) : static_cast<float>(width);
    auto* const pixels = reinterpret_cast<std::uint32_t*>(m_image.bits());
    std::uint32_t* const coverage = m_coverage.data();
    const std::uint32_t stroke = m_stroke;
    const float strength = 255 * ink.opacity;
    for (int y = top; y <= bottom; ++y) {
        const float py = static_cast<float>(y) - y0;
        const float centre = x0 + py * slope;
        const int last = std::min(right, static_cast<int>(centre + halfRow));
        for (int x = std::max(left, static_cast<int>(centre - halfRow + 1)); x <= last; ++x) {
            const float px = static_cast<float>(x) - x0;
            const float along = std::clamp((px * dx + py * dy) * perLength, 0.0F, 1.0F);
            const float distance = std::sqrt((px - along * dx) * (px - along * dx) + (py - along * dy) * (py - along * dy));
            const auto cover = static_cast<std::uint32_t>(strength * std::clamp(ink.reach - distance, 0.0F, 1.0F));
            const int at = y * width + x;
            const std::uint32_t covered = std::max(coverage[at], stroke) - stroke;
            if (cover <= covered)
                continue;
            coverage[at] = stroke + cover;
            pixels[at] = blend(pixels[at], ink.colour, covered == 0 ? cover + (cover >> 7) : 256 * (cover - covered) / (255 - covered));
        }
    }
}

void LineRaster::flush(QPainter& painter) {
    if (m_touched.isEmpty())
        return;
    painter.save();
    painter.setWorldTransform(QTransform::fromScale(1 / m_ratio, 1 / m_ratio));
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.drawImage(m_touched.topLeft(), m_image, m_touched);
    painter.restore();
    for (int y = m_touched.top(); y <= m_touched.bottom(); ++y)
        std::fill_n(reinterpret_cast<std::uint32_t*>(m_image.scanLine(y)) + m_touched.left(), m_touched.width(), 0);
    m_touched = {};
}

} // namespace gainplane
