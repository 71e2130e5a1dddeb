#pragma once

#include "ui/panels/Workspace.h"
#include "ui/widgets/Entry.h"
#include "ui/widgets/ListTable.h"

#include <QCheckBox>
#include <QPushButton>

namespace gainplane {

/// The starts with their outcomes and measures, and what can be done with the selected one.
class TrajectoriesPanel : public QWidget {
    Q_OBJECT

public:
    explicit TrajectoriesPanel(Workspace& workspace);

    void focusNewStart() { m_newStart->setFocus(); }

private:
    QVariant cell(std::size_t row, int column, int role) const;
    void retype(std::size_t row, const QString& text);
    void follow();
    double longerHorizon() const;

    Workspace& m_workspace;
    Scene m_shown;
    Text* m_error = makeErrorLine();
    ListTable* m_table;
    Entry* m_newStart;
    Text* m_details = named("trajectoryDetails", new Text);
    QCheckBox* m_backward = new QCheckBox(tr("Backward too"));
    QPushButton* m_restore = makeButton(tr("Restore settings"), tr("Goes back to the settings that made this pin."),
                                        [this] { m_workspace.restorePin(); });
    QPushButton* m_delete =
        makeButton(tr("Delete"), tr("Removes the selected start."), [this] { m_workspace.deleteSelected(); });
    QPushButton* m_longer = nullptr;
};

} // namespace gainplane
