#pragma once

#include "ui/widgets/Labels.h"

#include <QBoxLayout>

#include <functional>
#include <optional>

namespace gainplane {

struct Notice {
    struct Answer {
        QString text;
        std::function<void()> action;
    };

    QString text;
    Tone tone = Tone::Plain;
    std::vector<Answer> answers; ///< A notice without any can simply be dismissed.

    /// Offers another outcome of the last edit. Unlike the answers, it does not keep the notice on screen.
    std::optional<Answer> alternative;
};

/// Messages above the plots, which do not stop the user's work. A question outlasts the notices that come after it.
class Banner : public QFrame {
    Q_OBJECT

public:
    Banner();

    void post(const Notice& notice);

    /// Drops the notice on top, unless it asks something.
    void dropInformation();

private:
    void showTop();

    std::vector<Notice> m_notices;
    Text* m_text = named("notice", new Text(Tone::Plain, Text::Selectable));
    QHBoxLayout* m_buttons = new QHBoxLayout;
};

} // namespace gainplane
