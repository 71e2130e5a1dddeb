#pragma once

#include "ui/widgets/Labels.h"

namespace gainplane {

/// A label that leads to a topic of the page about the model. A dotted line under it says so.
class HelpLink : public Text {
    Q_OBJECT
public:
    HelpLink(const QString& text, const QString& topic, Tone tone = Tone::Plain);

protected:
    void mouseReleaseEvent(QMouseEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
};

/// The title of a section of a panel. With a topic, it is a link.
Text* makeHeading(const QString& title, const QString& topic = {});

/// Asks the window to open its page about the model at a topic.
void requestHelp(QWidget& window, const QString& topic);

/// Names the topic that explains a control, and those inside it that have none of their own.
void setTopic(QWidget* control, const QString& topic);

/// Empty if it has none.
QString topicOf(const QWidget* control);

} // namespace gainplane
