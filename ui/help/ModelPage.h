#pragma once

#include "ui/panels/Workspace.h"

#include <QDialog>
#include <QTextBrowser>
#include <QTimer>

namespace gainplane {

/// Help ▸ The model. It stays open beside the window, and follows its edits.
class ModelPage : public QDialog {
    Q_OBJECT
public:
    ModelPage(Workspace& workspace, QWidget* parent);

    /// An empty topic is the top of the page.
    void showTopic(const QString& topic);

protected:
    /// Takes the requests of the parent window's links.
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void follow();
    void illustrate();
    void markTopic();

    Workspace& m_workspace;
    QTextBrowser* m_text = new QTextBrowser;
    QTimer m_pause;
    QString m_topic;
};

} // namespace gainplane
