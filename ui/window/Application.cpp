#include "ui/window/Application.h"

#include <QApplication>
#include <QIcon>
#include <QPainter>
#include <QProxyStyle>
#include <QScreen>
#include <QStyleOption>
#include <QSvgRenderer>

namespace gainplane {

namespace {

/// Fusion outlines tick boxes and fields in a darker shade of the window, which a dark window does not have.
class Style : public QProxyStyle {
public:
    Style() : QProxyStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        const bool isDarkField = element == PE_FrameLineEdit && option->palette.window().color().lightness() < 128;
        if ((element != PE_IndicatorCheckBox && !isDarkField) || option->state.testFlag(State_HasFocus))
            return;

        painter->save();
        painter->setPen((isDarkField ? option->palette.mid() : option->palette.placeholderText()).color());
        painter->setBrush(Qt::NoBrush);
        painter->setRenderHint(QPainter::Antialiasing);
        painter->drawRect(QRectF(option->rect).adjusted(0.5, 0.5, -0.5, -0.5));
        painter->restore();
    }
};

/// Drawn here, because QIcon reads SVG only through a plugin that some distributions package apart.
QIcon programIcon() {
    QSvgRenderer drawing(QString(":/desktop/org.gainplane.Gainplane.svg"));
    QIcon icon;

    for (const int side : {32, 128}) {
        QPixmap picture(side, side);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        drawing.render(&painter);
        painter.end();
        icon.addPixmap(picture);
    }
    return icon;
}

} // namespace

void setUpApplication() {
    QApplication::setOrganizationName("gainplane");
    QApplication::setApplicationName("gainplane");
    QApplication::setDesktopFileName("org.gainplane.Gainplane");
    QApplication::setWindowIcon(programIcon());
    QApplication::setStyle(new Style);

    // The side panels are laid out to fit a 1280×720 screen with type of at most this size.
    constexpr double largestType = 13;
    QFont font = QApplication::font();
    const double pixelsPerPoint = QApplication::primaryScreen()->logicalDotsPerInch() / 72;
    if (QApplication::primaryScreen()->size().height() < 900 || font.pointSizeF() <= 0)
        font.setPointSizeF(
            std::min(font.pointSizeF() > 0 ? font.pointSizeF() : largestType, (largestType - 1) / pixelsPerPoint));
    QApplication::setFont(font);
}

} // namespace gainplane
