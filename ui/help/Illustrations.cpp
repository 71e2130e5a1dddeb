#include "ui/help/Illustrations.h"

#include "ui/plots/Sketch.h"

#include <QPainter>

#include <QObject>
#include <functional>

namespace gainplane {
namespace {

using Type = EquilibriumType;

QImage drawn(const QSize& size, const Theme& theme, double pixelRatio, const std::function<void(Sketch&)>& draw) {
    QImage image(size * pixelRatio, QImage::Format_RGB32);
    image.setDevicePixelRatio(pixelRatio);
    image.fill(theme.paper());

    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    const Frame frame{QRectF({}, size), {}, {}};
    Sketch sketch(painter, frame, theme, nullptr);
    draw(sketch);
    return image;
}

/// The field of the simplest system with such an equilibrium at the origin. A source is drawn as a sink reversed.
QPointF velocityNear(Type type, const QPointF& at) {
    switch (type) {
    case Type::StableFocus:
    case Type::UnstableFocus: return {-0.3 * at.x() + at.y(), -at.x() - 0.3 * at.y()};
    case Type::Center: return {at.y(), -at.x()};
    case Type::Saddle: return {-at.x(), at.y()};
    case Type::NonHyperbolic: return {at.x() * at.x(), -at.y()};
    default: return {-at.x(), -1.7 * at.y()};
    }
}

Polyline startsAround(Type type) {
    switch (type) {
    case Type::StableFocus:
    case Type::UnstableFocus: return {{1, 0}, {-1, 0}};
    case Type::Center: return {{0.45, 0}, {-0.9, 0}};
    case Type::Saddle:
        return {{1, 0.18}, {1, -0.18}, {-1, 0.18}, {-1, -0.18}, {1, 0}, {-1, 0}, {0, 0.01}, {0, -0.01}};
    case Type::NonHyperbolic: return {{-1, 0.8}, {-1, -0.8}, {-1, 0}, {0.3, 1}, {0.3, -1}};
    default: return {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {0.85, 0.85}, {-0.85, 0.85}, {0.85, -0.85}, {-0.85, -0.85}};
    }
}

std::vector<Polyline> pathsAround(Type type) {
    constexpr double step = 0.04;
    std::vector<Polyline> paths;

    for (const QPointF& start : startsAround(type)) {
        Polyline& path = paths.emplace_back(1, start);
        while (path.size() < 180 && path.back().manhattanLength() < 2)
            path.push_back(path.back() +
                           step * velocityNear(type, path.back() + step / 2 * velocityNear(type, path.back())));

        if (type == Type::UnstableNode || type == Type::UnstableFocus || type == Type::Unstable)
            std::ranges::reverse(path);
    }
    return paths;
}

} // namespace

QImage drawLoop(const Theme& theme, int width, double pixelRatio) {
    return drawn({width, 150}, theme, pixelRatio, [&theme, width](Sketch& sketch) {
        QPainter& painter = sketch.painter();
        painter.setFont(theme.font());
        for (const auto& [top, text] :
             {std::pair{1.0, QObject::tr("The population\ndrifts toward the action that earns more")},
              {103.0, QObject::tr("The controller\nchanges the incentive at the rate φ(x)")}}) {
            const QRectF box(1, top, width - 2, 46);
            painter.setPen(QPen(theme.faint(), 1.5));
            painter.setBrush(theme.panel());
            painter.drawRoundedRect(box, 8, 8);
            painter.setPen(theme.ink());
            painter.drawText(box, Qt::AlignCenter | Qt::TextWordWrap, text);
        }

        const auto arrow = [&](const QLineF& line, Qt::Alignment side, const QString& text, const QColor& colour) {
            sketch.line(line.p1(), line.p2(), {colour, 2});
            sketch.chevron(line, 9, {colour, 2});
            painter.setPen(colour);
            painter.drawText(QRectF(36, 47, width - 72, 56), static_cast<int>(side), text);
        };
        arrow({24, 52, 24, 98}, Qt::AlignLeft | Qt::AlignVCenter, QObject::tr("share x is read"), theme.accent());
        arrow({width - 24.0, 98, width - 24.0, 52}, Qt::AlignRight | Qt::AlignVCenter,
              QObject::tr("gain g is paid"), theme.good());
    });
}

QImage drawPortrait(EquilibriumType type, const Theme& theme, double pixelRatio) {
    constexpr int side = 84;

    return drawn({side, side}, theme, pixelRatio, [&](Sketch& sketch) {
        const QPointF centre(side / 2.0, side / 2.0);
        const Pen pen{theme.accent(), 1.3};
        const auto toPixel = [&](const QPointF& point) { return centre + 0.47 * side * point; };

        for (const Polyline& path : pathsAround(type)) {
            sketch.polyline(path, pen, toPixel);

            const auto isOutside = [](const QPointF& point) { return std::hypot(point.x(), point.y()) > 0.68; };
            const auto crossing = std::ranges::adjacent_find(path, std::not_equal_to(), isOutside);
            const auto tail = crossing != path.end() ? crossing : path.begin();
            sketch.chevron({toPixel(tail[0]), toPixel(tail[1])}, 6, pen);
        }
        sketch.marker(centre, type, 5);
    });
}

} // namespace gainplane
