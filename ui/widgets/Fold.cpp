#include "ui/widgets/Fold.h"

#include "ui/document/Strings.h"
#include "ui/widgets/Labels.h"
#include "ui/widgets/Layouts.h"

#include <QAbstractButton>
#include <QPainter>

namespace gainplane {

/// The line of a fold: a chevron, the title in bold, and the summary, under a hairline.
class Fold::Line : public QAbstractButton {
public:
    explicit Line(QString lineTitle) : title(std::move(lineTitle)) {
        setCheckable(true);
        setAttribute(Qt::WA_Hover);
        setCursor(Qt::PointingHandCursor);
        setFocusPolicy(Qt::TabFocus);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    }

    QString title;
    QString summary;
    bool isAlone = false;

    QSize sizeHint() const override { return {0, fontMetrics().height() + wideGap + narrowGap}; }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        if (underMouse() || hasFocus())
            painter.fillRect(rect(), palette().alternateBase());
        painter.setPen(hasFocus() ? palette().highlight().color() : palette().midlight().color());
        painter.drawLine(rect().topLeft(), rect().topRight());
        if (hasFocus())
            painter.drawRect(rect().adjusted(0, 0, -1, -1));

        const int type = fontMetrics().height();
        paintChevron(painter, {type / 3.0, height() / 2.0}, type / 4.5);
        QRect room = rect().adjusted(type, 0, 0, 0);
        QFont bold = font();
        bold.setBold(true);
        painter.setFont(bold);
        painter.setPen(palette().windowText().color());
        painter.drawText(room, Qt::AlignVCenter, title);
        room.setLeft(room.left() + painter.fontMetrics().horizontalAdvance(title) + wideGap);

        painter.setFont(font());
        painter.setPen(isAlone ? palette().highlight().color() : palette().placeholderText().color());
        const QString text = isAlone ? Fold::tr("close to see all") : summary;
        painter.drawText(room, static_cast<int>(Qt::AlignVCenter | Qt::AlignRight),
                         fontMetrics().elidedText(text, Qt::ElideRight, room.width()));
    }

private:
    void paintChevron(QPainter& painter, const QPointF& centre, double size) const {
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(QPen(palette().placeholderText(), size / 2, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter.translate(centre);
        painter.rotate(isChecked() ? 90 : 0);
        painter.drawPolyline(QPolygonF{{-size / 2, -size}, {size / 2, 0}, {-size / 2, size}});
        painter.restore();
    }
};

Fold::Fold(const QString& title, const QString& tip) : m_line(new Line(title)) {
    introduce(m_line, filled(tr("%1 section"), title), tip);
    setLayout(column({m_line}, 0));
    connect(m_line, &QAbstractButton::clicked, this, &Fold::wanted);
}

void Fold::setBody(QWidget* body, QWidget* elastic) {
    m_body = boxed(column({body}), {0, 0, 0, wideGap});
    m_body->hide();
    m_elastic = elastic;
    static_cast<QBoxLayout*>(layout())->addWidget(m_body, 1);
}

void Fold::setSummary(const QString& summary) {
    if (std::exchange(m_line->summary, summary) == summary)
        return;
    m_line->setAccessibleDescription(summary);
    m_line->update();
}

void Fold::setApplies(bool applies) {
    if (std::exchange(m_applies, applies) != applies)
        emit appliesChanged();
}

void Fold::setState(State state) {
    m_line->setChecked(state != State::Closed);
    m_line->setHidden(state == State::WithoutLine);
    m_body->setHidden(state == State::Closed);
    if (const bool isAlone = state == State::Alone; std::exchange(m_line->isAlone, isAlone) != isAlone)
        m_line->update();
}

int Fold::lineHeight() const {
    return m_line->sizeHint().height();
}

int Fold::stretch() const {
    return m_elastic == nullptr || m_elastic->isHidden() ? 0
                                                         : m_elastic->maximumHeight() - m_elastic->minimumHeight();
}

int Fold::leastBodyHeight(int width) const {
    const QLayout& content = *m_body->layout();
    return content.hasHeightForWidth() ? content.heightForWidth(width) : content.minimumSize().height();
}

} // namespace gainplane
