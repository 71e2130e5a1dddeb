#include "ui/widgets/ToolButton.h"

#include "ui/widgets/Layouts.h"

#include <QAction>
#include <QFile>
#include <QPainter>
#include <QSvgRenderer>
#include <map>

namespace gainplane {

namespace {

constexpr int cornerRadius = 5;

void paintIcon(QPainter& painter, const QString& name, const QRectF& square, const QColor& colour) {
    static std::map<QRgb, QSvgRenderer> sheets;
    QSvgRenderer& sheet = sheets[colour.rgb()];
    if (QFile file(":/icons.svg"); !sheet.isValid() && file.open(QIODevice::ReadOnly))
        sheet.load(file.readAll().replace("\"black\"", '"' + colour.name().toLatin1() + '"'));

    // An element would be stretched to fill the square, so it gets the part that it has of the sheet.
    const QRectF part = sheet.boundsOnElement(name);
    const double scale = square.width() / sheet.viewBoxF().width();
    sheet.render(&painter, name, {square.topLeft() + part.topLeft() * scale, part.size() * scale});
}

class SwitchFrame : public QWidget {
protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(palette().mid().color());
        painter.setBrush(palette().base());
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), cornerRadius, cornerRadius);
    }
};

} // namespace

ToolButton::ToolButton(QString iconName, const QString& word) : m_iconName(std::move(iconName)) {
    setText(word);
    setAccessibleName(word);
    setAttribute(Qt::WA_Hover);
    setFocusPolicy(Qt::NoFocus); // the menus and the keys do the same
}

ToolButton::ToolButton(QAction* command) : ToolButton(command->objectName(), command->iconText()) {
    setDefaultAction(command);
}

void ToolButton::setShowsWord(bool shown) {
    if (std::exchange(m_showsWord, shown) != shown)
        updateGeometry();
}

int ToolButton::widthWithWord() const {
    return fontMetrics().height() + fontMetrics().horizontalAdvance(text()) + 2 * wideGap + narrowGap;
}

QSize ToolButton::sizeHint() const {
    const int side = fontMetrics().height() + wideGap + narrowGap;
    return {m_showsWord ? widthWithWord() : side, side};
}

void ToolButton::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const bool isFilled = m_isSegment && isChecked();
    const bool isTinted = isEnabled() && (underMouse() || hasFocus() || isDown() || isChecked());

    painter.setPen(hasFocus() || isChecked() ? QPen(palette().highlight(), 1) : QPen(Qt::NoPen));
    painter.setBrush(isFilled ? palette().highlight() : palette().midlight());
    if (isTinted)
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), cornerRadius, cornerRadius);

    const QColor colour = (isFilled ? palette().highlightedText() : palette().buttonText()).color();
    const int side = fontMetrics().height() + 2;
    const int left = m_showsWord ? wideGap - 2 : (width() - side) / 2;
    paintIcon(painter, m_iconName, QRectF(left, (height() - side) / 2.0, side, side), colour);

    painter.setPen(colour);
    if (m_showsWord)
        painter.drawText(rect().adjusted(left + side + narrowGap, 0, 0, 0), Qt::AlignVCenter, text());
}

QWidget* makeSwitch(const std::vector<ToolButton*>& segments) {
    auto* frame = new SwitchFrame;
    frame->setLayout(row({}, 0));
    for (ToolButton* segment : segments) {
        segment->setIsSegment();
        frame->layout()->addWidget(segment);
    }
    return frame;
}

} // namespace gainplane
