#pragma once

#include <QLabel>
#include <QPushButton>
#include <functional>

namespace gainplane {

enum class Tone { Plain, Muted, Good, Doubt, Bad };

// The sizes of type beside the usual one, as multiples of it.
inline constexpr double smallSize = 11.0 / 12;
inline constexpr double titleSize = 14.0 / 12;

/// A label that wraps, and shows its text literally: users' text is never taken for markup.
class Text : public QLabel {
    Q_OBJECT

public:
    enum Option { Bold = 1, SingleLine = 2, Selectable = 4 };

    explicit Text(Tone tone = Tone::Plain, QFlags<Option> options = {});

    void setTone(Tone tone);

    /// Sets the type to a multiple of the application's, whatever the widgets around it have.
    void setRelativeSize(double factor);

    /// Takes no room while it is empty.
    void setOrHide(const QString& text);
};

/// A button that has been through `introduce`. Without a `name`, its text serves as one.
QPushButton* makeButton(const QString& text, const QString& tip, const std::function<void()>& action,
                        const QString& name = {});

/// Gives a new widget the object name by which tests find it.
template <class Widget>
Widget* named(const char* name, Widget* widget) {
    widget->setObjectName(name);
    return widget;
}

/// Gives a control its name for screen readers and tests, and its one-sentence tooltip.
void introduce(QWidget* control, const QString& name, const QString& tip);

} // namespace gainplane
