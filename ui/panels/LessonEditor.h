#pragma once

#include "ui/panels/Workspace.h"
#include "ui/widgets/Labels.h"

#include <QCheckBox>
#include <QLineEdit>
#include <QPlainTextEdit>

namespace gainplane {

/// The fields and buttons for writing a lesson. Every key takes effect at once.
class LessonEditor : public QWidget {
    Q_OBJECT
public:
    explicit LessonEditor(Workspace& workspace);

protected:
    /// Leaves Undo in the fields to the document's history.
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void setUpFields();
    QLayout* makeStepButtons();
    void follow();

    Document& m_document;
    Lessons& m_lessons;
    Burst m_typing;

    QLineEdit* m_title = new QLineEdit;
    QPlainTextEdit* m_text = new QPlainTextEdit;
    QLineEdit* m_task = new QLineEdit;
    QCheckBox* m_predict = new QCheckBox(tr("Prediction"));
    QLabel* m_position = named("stepNumber", new QLabel);

    QPushButton* m_back = nullptr;
    QPushButton* m_next = nullptr;
    QPushButton* m_update = nullptr;
    QPushButton* m_earlier = nullptr;
    QPushButton* m_later = nullptr;
    QPushButton* m_delete = nullptr;
};

} // namespace gainplane
