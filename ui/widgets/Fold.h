#pragma once

#include <QToolButton>

namespace gainplane {

/// A section of a panel that folds to one line: its title, and a summary of what it holds.
class Fold : public QWidget {
    Q_OBJECT

public:
    Fold(const QString& title, const QString& tip, QWidget* body);

    void setSummary(const QString& summary);
    bool isOpen() const { return m_header->isChecked(); }
    void setOpen(bool open) { m_header->setChecked(open); }

signals:
    void toggled(bool open);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void labelHeader();

    QString m_title;
    QString m_summary;
    QToolButton* m_header = new QToolButton;
};

} // namespace gainplane
