#pragma once

#include <QToolButton>

namespace gainplane {

/// A flat button with an icon and a word. It takes its colours from the palette and its size from the font.
class ToolButton : public QToolButton {
    Q_OBJECT

public:
    /// The icon is named by its id in resources/icons.svg.
    ToolButton(QString iconName, const QString& word);

    /// For a command whose name is also that of its icon.
    explicit ToolButton(QAction* command);

    /// Where room is short, the tooltip and the accessible name still say what it does.
    void setShowsWord(bool shown);
    int widthWithWord() const;

    /// Makes it one position of a switch, which is filled while it is chosen.
    void setIsSegment() { m_isSegment = true; }

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QString m_iconName;
    bool m_showsWord = true;
    bool m_isSegment = false;
};

/// Buttons side by side in one outline, of which one is chosen.
QWidget* makeSwitch(const std::vector<ToolButton*>& segments);

} // namespace gainplane
