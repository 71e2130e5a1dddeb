#include "ui/plots/Sketch.h"

#include <QPainter>
#include <QPainterPath>

namespace gainplane {

namespace {

/// Round caps lengthen each dash by the pen's width, and shorten each gap.
std::vector<double> patternOf(Dash dash, double width, double scale) {
    switch (dash) {
    case Dash::Long: return {9 * scale, 4 * scale + width};
    case Dash::Short: return {3.5 * scale, 3 * scale + width};
    case Dash::Dots: return {0.1, 2.5 * scale + width};
    default: return {7 * scale, 3 * scale + width, 0.1, 3 * scale + width};
    }
}

QPointF unitAlong(const QLineF& line) {
    const double length = std::sqrt(line.dx() * line.dx() + line.dy() * line.dy());
    return length > 0 ? QPointF(line.dx(), line.dy()) / length : QPointF(1, 0);
}

/// One path for each shade, of rectangles that run up the columns.
std::map<int, QPainterPath> cellPaths(const CellImage& image, const QRectF& area, const QRectF& bounds) {
    const double width = area.width() / image.columns;
    const double height = area.height() / image.rows;
    std::map<int, QPainterPath> paths;

    for (int column = 0; column < image.columns; ++column) {
        for (int row = 0, first = 0; row < image.rows; ++row) {
            const int shade = image.at(column, row);
            if (row + 1 < image.rows && image.at(column, row + 1) == shade)
                continue;

            const QRectF run(area.left() + column * width, area.bottom() - (row + 1) * height, width,
                             (row + 1 - first) * height);
            first = row + 1;

            // They overlap a little, or viewers show hairlines between them.
            if (const QRectF shown = run.adjusted(-0.35, -0.35, 0.35, 0.35) & bounds; !shown.isEmpty())
                paths[shade].addRect(shown);
        }
    }
    return paths;
}

} // namespace

QPainter& Sketch::painter() {
    if (m_raster != nullptr)
        m_raster->flush(m_painter);
    return m_painter;
}

void Sketch::drawThrough(QImage& picture, const std::function<void(Sketch&)>& draw) {
    QPainter& own = painter();
    {
        QPainter onPicture(&picture);
        onPicture.setRenderHint(QPainter::Antialiasing);
        Sketch inner(onPicture, frame, theme, m_raster);
        draw(inner);
    }

    own.save();
    own.resetTransform();
    own.setRenderHint(QPainter::Antialiasing, false);
    own.drawImage(0, 0, picture);
    own.restore();
}

void Sketch::strokeSolid(std::span<const QPointF> points, const Pen& pen) {
    const double width = pen.width * theme.scale;
    if (m_raster != nullptr)
        return m_raster->stroke(points, pen.colour, width);
    if (points.size() == 1) {
        m_painter.setPen(Qt::NoPen);
        m_painter.setBrush(pen.colour);
        m_painter.drawEllipse(points.front(), width / 2, width / 2);
        return;
    }

    m_painter.setPen(QPen(pen.colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    m_painter.setBrush(Qt::NoBrush);
    m_painter.drawPolyline(points.data(), static_cast<int>(points.size()));
}

void Sketch::stroke(std::span<const QPointF> points, const Pen& pen) {
    if (pen.dash == Dash::Solid || points.size() < 2)
        return strokeSolid(points, pen);

    for (const Polyline& dash :
         dashesOf({points.begin(), points.end()}, patternOf(pen.dash, pen.width * theme.scale, theme.scale)))
        strokeSolid(dash, pen);
}

void Sketch::stroke(const Trace& trace, const Pen& pen) {
    for (const Polyline& piece : trace.pieces()) {
        stroke(piece, pen);
        if (namesLines)
            m_labels.avoid(piece);
    }
}

Trace Sketch::line(const QPointF& from, const QPointF& to, const Pen& pen) {
    Trace trace(frame.rect);
    trace.moveTo(from);
    trace.lineTo(to);
    stroke(trace, pen);
    return trace;
}

Trace Sketch::vertical(double xPosition, const Pen& pen) {
    return line({frame.pixelX(xPosition), frame.rect.bottom()}, {frame.pixelX(xPosition), frame.rect.top()}, pen);
}

Trace Sketch::horizontal(double yPosition, const Pen& pen) {
    return line({frame.rect.left(), frame.pixelY(yPosition)}, {frame.rect.right(), frame.pixelY(yPosition)}, pen);
}

void Sketch::fill(const QRectF& area, const QColor& colour) {
    if (const QRectF shown = area.normalized() & frame.rect; !shown.isEmpty())
        painter().fillRect(shown, colour);
}

void Sketch::band(const Polyline& lower, const Polyline& upper, const Pen& pen) {
    QPolygonF outline;
    for (const QPointF& point : lower)
        outline << frame.clamped(point);
    for (auto point = upper.rbegin(); point != upper.rend(); ++point)
        outline << frame.clamped(*point);

    QPainter& paint = painter();
    paint.setPen(Qt::NoPen);
    paint.setBrush(pen.dash == Dash::Solid ? pen.colour : translucent(pen.colour, 0.4));
    paint.drawPolygon(outline);

    polyline(lower, pen);
    polyline(upper, pen);
}

void Sketch::dot(const QPointF& centre, double radius, const QColor& colour) {
    if (!frame.shows(centre))
        return;
    strokeSolid({&centre, 1}, {colour, 2 * radius});
    m_labels.avoid(centre, radius * theme.scale);
}

void Sketch::ringedDot(const QPointF& centre, double radius, const QColor& colour, const QColor& ring) {
    dot(centre, radius + 1.5, ring);
    dot(centre, radius, colour);
}

void Sketch::chevron(const QLineF& direction, double size, const Pen& pen) {
    const QPointF back = -unitAlong(direction) * size * theme.scale;
    const QPointF side = QPointF(back.y(), -back.x()) * 0.55;
    const std::array points{direction.p2() + back + side, direction.p2(), direction.p2() + back - side};
    if (std::ranges::all_of(points, [this](const QPointF& point) { return frame.shows(point); }))
        strokeSolid(points, pen);
}

void Sketch::exitMarks(const Trace& trace, const QColor& colour) {
    constexpr std::size_t most = 4;
    for (std::size_t i = 0; i < std::min(trace.exits().size(), most); ++i) {
        const QPointF tip = trace.exits()[i];
        const QRectF& rect = frame.rect;
        QPointF inward(tip.x() < rect.center().x() ? 1 : -1, 0);
        if (std::abs(tip.y() - rect.top()) < 0.01)
            inward = {0, 1};
        else if (std::abs(tip.y() - rect.bottom()) < 0.01)
            inward = {0, -1};
        const QPointF back = inward * theme.scale;
        const QPointF side(back.y(), back.x());
        const QPointF point = tip + 2 * back;
        const std::array corners{point, frame.clamped(point + 5 * back + 3 * side),
                                 frame.clamped(point + 5 * back - 3 * side), point};
        strokeSolid(corners, {colour, 3.6});
    }
}

void Sketch::marker(const QPointF& centre, EquilibriumType type, double radius) {
    using Type = EquilibriumType;
    const double r = radius * theme.scale;
    m_labels.avoid(centre, r);
    const bool stable = type == Type::StableNode || type == Type::StableFocus || type == Type::Stable;
    QPainter& paint = painter();
    paint.setPen(QPen(theme.ink(), 1.6 * theme.scale, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    paint.setBrush(stable ? theme.ink() : theme.paper());
    const auto polygon = [&](std::initializer_list<QPointF> corners) {
        QPolygonF shape;
        for (const QPointF& corner : corners)
            shape << centre + r * corner;
        paint.drawPolygon(shape);
    };

    if (type == Type::StableNode || type == Type::UnstableNode)
        polygon({{-0.8, -0.8}, {0.8, -0.8}, {0.8, 0.8}, {-0.8, 0.8}});
    else if (type == Type::Saddle)
        polygon({{0, -1.15}, {1.15, 0}, {0, 1.15}, {-1.15, 0}});
    else if (type == Type::Stable || type == Type::Unstable)
        polygon({{0, -1.1}, {1.05, -0.35}, {0.65, 0.9}, {-0.65, 0.9}, {-1.05, -0.35}});
    else if (type == Type::NonHyperbolic)
        polygon({{0, -1.1}, {1.05, 0.75}, {-1.05, 0.75}});
    else
        paint.drawEllipse(centre, 0.9 * r, 0.9 * r);
    if (type == Type::Center)
        paint.drawEllipse(centre, 0.15 * r, 0.15 * r);
}

void Sketch::label(const QPointF& anchor, const QString& text, const QColor& colour) {
    if (frame.shows(anchor))
        m_labels.add(text, colour, {anchor});
}

void Sketch::name(const Trace& line, const QString& text, const QColor& colour) {
    if (namesLines)
        m_labels.add(text, colour, LabelLayout::anchorsOn(line));
}

std::vector<PlacedLabel> Sketch::drawLabels() {
    const QFont font = theme.font(TypeSize::Small);
    const QFontMetricsF metrics(font);
    std::vector<PlacedLabel> labels = m_labels.place(metrics);

    // The patch of paper hides the field's arrows, which are too dense to avoid.
    for (const PlacedLabel& placed : labels) {
        if (placed.leader)
            stroke(std::array{placed.leader->p1(), placed.leader->p2()}, {placed.colour, 0.8});

        QPainter& paint = painter();
        paint.setFont(font);
        paint.setPen(Qt::NoPen);
        paint.setBrush(translucent(theme.paper(), 0.85));
        paint.drawRoundedRect(placed.box, 3, 3);
        paint.setPen(placed.colour);
        paint.drawText(QPointF(placed.box.center().x() - metrics.horizontalAdvance(placed.text) / 2,
                               placed.box.top() + metrics.ascent()),
                       placed.text);
    }
    return labels;
}

void Sketch::cells(const CellImage& image, const QRectF& area, double wash) {
    const QRectF shown = area & frame.rect;
    if (shown.isEmpty())
        return;

    QPainter& paint = painter();
    if (m_raster == nullptr) {
        for (auto& [shade, path] : cellPaths(image, area, shown)) {
            path.setFillRule(Qt::WindingFill);
            paint.fillPath(path, colourOfShade(theme, shade, wash));
        }
        return;
    }

    std::array<QRgb, 256> colours{};
    for (int shade = 0; shade <= CellImage::lastShade; ++shade)
        colours[static_cast<std::size_t>(shade)] = colourOfShade(theme, shade, wash).rgb();
    QImage picture(image.columns, image.rows, QImage::Format_RGB32);

    for (int row = 0; row < image.rows; ++row) {
        auto* const line = reinterpret_cast<QRgb*>(picture.scanLine(image.rows - 1 - row));
        for (int column = 0; column < image.columns; ++column)
            line[column] = colours[image.at(column, row)];
    }

    const QPointF perPixel(image.columns / area.width(), image.rows / area.height());
    const QRectF source((shown.left() - area.left()) * perPixel.x(), (shown.top() - area.top()) * perPixel.y(),
                        shown.width() * perPixel.x(), shown.height() * perPixel.y());
    paint.save();
    paint.setRenderHint(QPainter::Antialiasing, false);
    paint.setRenderHint(QPainter::SmoothPixmapTransform, perPixel.x() > 0.4 && perPixel.y() > 0.4);
    paint.drawImage(shown, picture, source);
    paint.restore();
}

QColor colourOfShade(const Theme& theme, int shade, double wash) {
    if (shade == CellImage::aboveScale || shade == CellImage::belowScale)
        return mixed(Theme::beyondHeat(shade == CellImage::aboveScale), theme.paper(), wash);
    if (shade >= CellImage::firstAttractor)
        return theme.colourOfAttractor(shade - CellImage::firstAttractor);
    if (shade == CellImage::periodic)
        return theme.periodic();
    if (shade >= CellImage::scaleSteps)
        return theme.colourOf(static_cast<Outcome>(shade - CellImage::scaleSteps));
    return mixed(Theme::heat((shade + 0.5) / CellImage::scaleSteps), theme.paper(), wash);
}

} // namespace gainplane
