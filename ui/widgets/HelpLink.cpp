#include "ui/widgets/HelpLink.h"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>

namespace gainplane {

HelpLink::HelpLink(const QString& text, const QString& topic, Tone tone) : Text(tone, SingleLine) {
    setText(text);
    setCursor(Qt::PointingHandCursor);
    setToolTip(tr("Click for what this means."));
    setTopic(this, topic);
}

void HelpLink::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || !rect().contains(event->pos()))
        return;

    requestHelp(*window(), topicOf(this));
}

void HelpLink::paintEvent(QPaintEvent* event) {
    Text::paintEvent(event);

    const QRect written = fontMetrics().boundingRect(contentsRect(), static_cast<int>(alignment()), text());
    const int level = std::min(written.bottom(), height() - 1);
    QPainter painter(this);
    painter.setPen(QPen(palette().mid(), 1, Qt::DotLine));
    painter.drawLine(written.left(), level, written.right(), level);
}

Text* makeHeading(const QString& title, const QString& topic) {
    Text* heading =
        topic.isEmpty() ? new Text(Tone::Muted, Text::SingleLine) : new HelpLink({}, topic, Tone::Muted);
    QFont small;
    small.setBold(true);
    small.setPointSizeF(heading->font().pointSizeF() * smallSize);
    small.setLetterSpacing(QFont::AbsoluteSpacing, 0.8);
    heading->setFont(small);
    heading->setText(title.toUpper());
    if (!topic.isEmpty()) // only the text itself is to take clicks
        heading->setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Preferred);
    return heading;
}

void requestHelp(QWidget& window, const QString& topic) {
    QWhatsThisClickedEvent request(topic);
    QApplication::sendEvent(&window, &request);
}

void setTopic(QWidget* control, const QString& topic) {
    control->setProperty("topic", topic);
}

QString topicOf(const QWidget* control) {
    while (control != nullptr && !control->property("topic").isValid())
        control = control->parentWidget();
    return control != nullptr ? control->property("topic").toString() : QString();
}

} // namespace gainplane
