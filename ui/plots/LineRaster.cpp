#include "ui/plots/LineRaster.h"

#include "core/support/Work.h"

#include <QPainter>

#include <array>
#include <bit>
#include <cmath>
#include <cstring>

namespace gainplane {

namespace {

// Four pixels are drawn at a time, by loops without branches that compilers turn into vector instructions.
constexpr int lanes = 4;
using Floats = std::array<float, lanes>;
using Pixels = std::array<std::uint32_t, lanes>;
using Halves = std::array<std::uint16_t, std::size_t{2} * lanes>; ///< Of pixels, each with two channels.

/// Strokes are numbered in floats, whose fraction holds the coverage.
constexpr float lastStroke = 4096;

float atLeast(float value, float bound) {
    return value > bound ? value : bound;
}

float withinUnit(float value) {
    return atLeast(value < 1 ? value : 1, 0);
}

/// Mixes `over` into `under`, with weights from 0 to 256.
void blend(Halves& under, const Halves& over, const Halves& weights) {
    for (std::size_t i = 0; i < under.size(); ++i) {
        const auto mixed = [weight = weights[i]](int top, int bottom) {
            return static_cast<std::uint16_t>(top * weight + bottom * (256 - weight));
        };
        under[i] = static_cast<std::uint16_t>((mixed(over[i] & 255, under[i] & 255) >> 8) |
                                              (mixed(over[i] >> 8, under[i] >> 8) & 0xff00));
    }
}

/// Never empty, so that it counts in a union.
QRectF boundsOf(std::span<const QPointF> points) {
    QPointF least = points.front();
    QPointF most = points.front();
    for (const QPointF& point : points) {
        least = {std::min(least.x(), point.x()), std::min(least.y(), point.y())};
        most = {std::max(most.x(), point.x()), std::max(most.y(), point.y())};
    }
    return {least, most + QPointF(0.01, 0.01)};
}

template <class Vector>
Vector load(const void* source) {
    Vector vector;
    std::memcpy(&vector, source, sizeof vector);
    return vector;
}

} // namespace

void LineRaster::prepare(const QSize& size, double pixelRatio) {
    m_ratio = pixelRatio;
    const QSize needed = (size * pixelRatio + QSize(lanes, 0)).expandedTo(m_image.size()); // a vector may overhang
    if (needed == m_image.size())
        return;

    m_image = QImage(needed, QImage::Format_ARGB32_Premultiplied);
    m_image.fill(0);
    m_coverage.assign(static_cast<std::size_t>(needed.width()) * static_cast<std::size_t>(needed.height()), 0);
}

void LineRaster::stroke(std::span<const QPointF> points, const QColor& colour, double width) {
    if (points.empty())
        return;
    if (++m_stroke > lastStroke) {
        rasterise();
        std::ranges::fill(m_coverage, 0);
        m_stroke = 1;
    }

    const double pixels = width * m_ratio;
    m_waiting.push_back({m_points.size(), points.size(), colour.rgb(),
                         colour.alphaF() * static_cast<float>(std::min(pixels, 1.0)),
                         static_cast<float>(std::max(pixels, 1.0) / 2 + 0.42), m_stroke});
    m_widest = std::max(m_widest, pixels);

    // Logical pixel n is centred on n, as QCustomPlot has it; device pixel n is sampled at n.
    const QPointF shift(m_ratio / 2 - 0.5, m_ratio / 2 - 0.5);
    for (const QPointF& point : points)
        m_points.push_back(point * m_ratio + shift);
}

void LineRaster::rasterise() {
    if (m_points.empty())
        return;

    QRectF bounds;
    for (Stroke& ink : m_waiting) {
        ink.bounds = boundsOf(std::span(m_points).subspan(ink.first, ink.count));
        bounds |= ink.bounds;
    }

    const double margin = m_widest / 2 + 2;
    const QRect area = bounds.adjusted(-margin, -margin, margin, margin).toAlignedRect() &
                       m_image.rect().adjusted(0, 0, -lanes, 0);
    auto* const pixels = reinterpret_cast<std::uint32_t*>(m_image.bits());
    const int bands = m_points.size() > 500 ? 8 : 1;
    parallelFor(area.isEmpty() ? 0 : static_cast<std::size_t>(bands), {}, [&](std::size_t index) {
        QRect band = area;
        band.setTop(area.top() + area.height() * static_cast<int>(index) / bands);
        band.setBottom(area.top() + area.height() * static_cast<int>(index + 1) / bands - 1);

        for (const Stroke& ink : m_waiting) {
            const double top = band.top() - ink.reach;
            const double bottom = band.bottom() + ink.reach;
            if (ink.bounds.bottom() <= top || ink.bounds.top() >= bottom)
                continue;

            for (std::size_t i = ink.count == 1 ? 0 : 1; i < ink.count; ++i) {
                const QPointF& from = m_points[ink.first + (i == 0 ? 0 : i - 1)];
                const QPointF& to = m_points[ink.first + i];
                if (std::max(from.y(), to.y()) > top && std::min(from.y(), to.y()) < bottom)
                    segment(from, to, ink, band, pixels);
            }
        }
    });

    if (!area.isEmpty())
        m_touched |= area.adjusted(0, 0, lanes, 0);
    m_waiting.clear();
    m_points.clear();
    m_widest = 0;
}

void LineRaster::segment(const QPointF& from, const QPointF& to, const Stroke& ink, const QRect& band,
                         std::uint32_t* pixels) {
    const auto x0 = static_cast<float>(from.x());
    const auto y0 = static_cast<float>(from.y());
    const float dx = static_cast<float>(to.x()) - x0;
    const float dy = static_cast<float>(to.y()) - y0;
    const int width = m_image.width();
    const int left = std::max(static_cast<int>(std::min(x0, x0 + dx) - ink.reach + 1), band.left());
    const int right = std::min(static_cast<int>(std::max(x0, x0 + dx) + ink.reach), band.right());
    const int top = std::max(static_cast<int>(std::min(y0, y0 + dy) - ink.reach + 1), band.top());
    const int bottom = std::min(static_cast<int>(std::max(y0, y0 + dy) + ink.reach), band.bottom());

    const float lengthSquared = dx * dx + dy * dy;
    const float perLength = lengthSquared > 1e-6F ? 1 / lengthSquared : 0;
    const bool slants = std::abs(dy) > 0.01F;
    const float slope = slants ? dx / dy : 0;
    const float halfRow = slants ? ink.reach * std::sqrt(lengthSquared) / std::abs(dy) : static_cast<float>(width);
    float* const coverage = m_coverage.data();
    const auto colour = std::bit_cast<Halves>(Pixels{ink.colour, ink.colour, ink.colour, ink.colour});
    const float stroke = ink.number;

    // Coverage falls over the last pixel of the reach. Taking it as linear in the squared distance saves the root.
    const float reachSquared = ink.reach * ink.reach;
    const float perSquare = 1 / (2 * ink.reach - 1);
    const float strength = 0.998F * ink.opacity;

    for (int y = top; y <= bottom; ++y) {
        const float py = static_cast<float>(y) - y0;
        const float centre = x0 + py * slope;
        const int last = std::min(right, static_cast<int>(centre + halfRow));

        for (int x = std::max(left, static_cast<int>(centre - halfRow + 1)); x <= last; x += lanes) {
            const int at = y * width + x;
            auto marks = load<Floats>(coverage + at);
            Pixels weights;
            for (int lane = 0; lane < lanes; ++lane) {
                const float px = static_cast<float>(lane) + (static_cast<float>(x) - x0);
                const float along = withinUnit((px * dx + py * dy) * perLength);
                const float offX = px - along * dx;
                const float offY = py - along * dy;
                const float covered = atLeast(marks[lane] - stroke, 0);
                const float cover =
                    atLeast(strength * withinUnit((reachSquared - offX * offX - offY * offY) * perSquare), covered);
                const auto weight = static_cast<std::int32_t>((cover - covered) / (1 - covered) * 256);
                marks[lane] = stroke + cover;
                weights[lane] = static_cast<std::uint32_t>(weight | (weight << 16));
            }

            auto blended = load<Halves>(pixels + at);
            blend(blended, colour, std::bit_cast<Halves>(weights));
            std::memcpy(coverage + at, marks.data(), sizeof marks);
            std::memcpy(pixels + at, blended.data(), sizeof blended);
        }
    }
}

void LineRaster::flush(QPainter& painter) {
    rasterise();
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
