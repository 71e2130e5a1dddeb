#include "ui/widgets/Labels.h"

#include "ui/document/Strings.h"

#include <QApplication>

namespace gainplane {

Text::Text(Tone tone, QFlags<Option> options) {
    setTextFormat(Qt::PlainText);
    setWordWrap(!options.testFlag(SingleLine));
    setMinimumWidth(1); // a long word is cut off rather than widening the panel
    setTone(tone);
    if (options.testFlag(Selectable))
        setTextInteractionFlags(Qt::TextSelectableByMouse);
    if (options.testFlag(Bold)) {
        QFont bold;
        bold.setBold(true);
        setFont(bold);
    }
}

void Text::setTone(Tone tone) {
    // Theme::palette gives these roles their colours.
    constexpr std::array roles{QPalette::WindowText, QPalette::PlaceholderText, QPalette::Link,
                               QPalette::LinkVisited, QPalette::BrightText};
    if (const auto role = roles[static_cast<std::size_t>(tone)]; role != foregroundRole())
        setForegroundRole(role);
}

void Text::setRelativeSize(double factor) {
    QFont sized = font();
    sized.setPointSizeF(factor * QApplication::font().pointSizeF());
    setFont(sized);
}

void Text::setOrHide(const QString& text) {
    setText(text);
    setVisible(!text.isEmpty());
}

void introduce(QWidget* control, const QString& name, const QString& tip) {
    control->setAccessibleName(name);
    control->setToolTip(literalTip(tip));
}

QPushButton* makeButton(const QString& text, const QString& tip, const std::function<void()>& action,
                        const QString& name) {
    auto* button = new QPushButton(text);
    introduce(button, name.isEmpty() ? text : name, tip);
    QObject::connect(button, &QPushButton::clicked, button, action);
    return button;
}

} // namespace gainplane
