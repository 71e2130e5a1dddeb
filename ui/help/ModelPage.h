#pragma once

#include "ui/panels/Workspace.h"

#include <QTextBrowser>
#include <QTimer>
#include <QWidget>

namespace gainplane {

/// Help ▸ The model. It stands beside the plot, and follows every edit.
class ModelPage : public QWidget {
    Q_OBJECT
public:
    ModelPage(Workspace& workspace, QWidget& window);

    /// An empty topic is the top of the page.
    void showTopic(const QString& topic);
    void setOpen(bool open);

signals:
    void openChanged();

protected:
    void resizeEvent(QResizeEvent* event) override;

    /// Takes the requests of the window's links.
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void follow();
    QString illustrated(QString html);
    void markTopic();

    Workspace& m_workspace;
    QTextBrowser* m_text = new QTextBrowser;
    QTimer m_pause;
    QString m_topic;
};

} // namespace gainplane
