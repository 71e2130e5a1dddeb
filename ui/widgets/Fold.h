#pragma once

#include <QWidget>

namespace gainplane {

/// A section of a column that folds to one line: its title, and a summary of what it holds. An Accordion decides
/// whether it is open.
class Fold : public QWidget {
    Q_OBJECT

public:
    Fold(const QString& title, const QString& tip);

    /// An `elastic` part of the body takes the room that the column has left, up to its own maximum height.
    void setBody(QWidget* body, QWidget* elastic = nullptr);

    void setSummary(const QString& summary);

    /// A section that does not apply to the model takes no room at all.
    void setApplies(bool applies);
    bool applies() const { return m_applies; }

    /// How the section is shown. One that stands `Alone` hides other lines, and says how to get them back.
    enum class State { Closed, Open, Alone, WithoutLine };
    void setState(State state);

    int lineHeight() const;
    int leastBodyHeight(int width) const;

    /// How much higher than that the body can usefully be.
    int stretch() const;

signals:
    /// The user has opened or closed it, or something needs it open.
    void wanted(bool open);

    /// Something that passes, such as playback, needs it open, or has ended.
    void wantedForNow(bool open);

    void appliesChanged();

private:
    class Line;

    Line* m_line;
    QWidget* m_body = nullptr;
    QWidget* m_elastic = nullptr;
    bool m_applies = true;
};

} // namespace gainplane
