#include "ui/widgets/Slider.h"

#include <QMouseEvent>
#include <QPainter>

namespace gainplane {

Slider::Slider() : QSlider(Qt::Horizontal) {
    setRange(0, 1000);
    setSingleStep(10);
    setPageStep(100);

    connect(this, &QSlider::valueChanged, this, [this](int value) {
        emit moved(static_cast<double>(value) / maximum(), m_drag ? *m_drag : m_keys.gesture());
    });
}

void Slider::setFraction(double fraction) {
    const QSignalBlocker silent(this);
    if (!m_drag || m_spanFrom)
        setValue(qRound(std::clamp(fraction, 0.0, 1.0) * maximum()));
}

void Slider::setMark(std::optional<Range> fractions) {
    if (std::exchange(m_mark, fractions) != fractions)
        update();
}

void Slider::setBand(std::optional<Range> fractions) {
    if (std::exchange(m_band, fractions) != fractions)
        update();
}

double Slider::fractionAt(const QMouseEvent& event) const {
    return Range().clamp((event.position().x() - track().x1()) / track().dx());
}

QLineF Slider::track() const {
    const double radius = 0.5 * fontMetrics().height() + 1;
    return {radius, height() / 2.0, width() - radius, height() / 2.0};
}

void Slider::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return;

    m_drag = newGesture();
    m_spanFrom = event->modifiers().testFlag(Qt::ShiftModifier) ? std::optional(fractionAt(*event)) : std::nullopt;
    if (m_spanFrom)
        return;
    // Taking hold of the handle must not nudge a value that was typed exactly.
    if (std::abs(event->position().x() - track().pointAt(static_cast<double>(value()) / maximum()).x()) >
        track().x1())
        mouseMoveEvent(event);
}

void Slider::mouseMoveEvent(QMouseEvent* event) {
    if (m_drag && m_spanFrom)
        emit spanned(Range::between(*m_spanFrom, fractionAt(*event)), *m_drag);
    else if (m_drag)
        setValue(qRound(fractionAt(*event) * maximum()));
}

void Slider::mouseReleaseEvent(QMouseEvent* /*event*/) {
    m_drag.reset();
}

void Slider::wheelEvent(QWheelEvent* event) {
    // Scrolling the panel must not change the model.
    if (hasFocus())
        QSlider::wheelEvent(event);
    else
        event->ignore();
}

void Slider::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QLineF line = track();
    const double radius = line.x1() - 2;
    const QPointF handle = line.pointAt(static_cast<double>(value()) / maximum());
    if (m_band) {
        QColor shade = palette().linkVisited().color();
        shade.setAlphaF(0.4F);
        painter.setPen(QPen(shade, 2 * radius + 3, Qt::SolidLine, Qt::FlatCap));
        painter.drawLine(line.pointAt(m_band->low) - QPointF(1, 0), line.pointAt(m_band->high) + QPointF(1, 0));
    }

    painter.setPen(QPen(palette().mid(), radius / 2, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(line);
    painter.setPen(QPen(palette().highlight(), radius / 2, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(line.p1(), handle);

    if (m_mark && m_mark->size() > 0) {
        const QPointF below(0, radius);
        painter.setPen(QPen(palette().placeholderText(), radius / 2.5, Qt::SolidLine, Qt::FlatCap));
        painter.drawLine(line.pointAt(Range().clamp(m_mark->low)) + below,
                         line.pointAt(Range().clamp(m_mark->high)) + below);
    } else if (m_mark && Range().contains(m_mark->low)) {
        const QPointF tip = line.pointAt(m_mark->low) + QPointF(0, radius / 3);
        painter.setPen(Qt::NoPen);
        painter.setBrush(palette().placeholderText());
        painter.drawPolygon(QPolygonF{{tip, tip + QPointF(0.7, 1.1) * radius, tip + QPointF(-0.7, 1.1) * radius}});
    }

    painter.setPen(QPen(palette().highlight(), radius / 3.5));
    painter.setBrush(hasFocus() ? palette().highlight() : palette().base());
    painter.drawEllipse(handle, radius, radius);
}

} // namespace gainplane
