#pragma once

#include "ui/panels/Workspace.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/ListTable.h"

namespace gainplane {

/// The equilibria and lines of equilibria, and the linearisation of the selected one.
class EquilibriaPanel : public QWidget {
    Q_OBJECT

public:
    explicit EquilibriaPanel(Workspace& workspace);

private:
    QVariant cell(std::size_t row, int column, int role) const;
    void follow();

    Workspace& m_workspace;
    ExplorationPtr m_shown;
    bool m_hidesAnswers = false;
    ListTable* m_table;
    Text* m_lines = new Text;
    Text* m_details = named("equilibriumDetails", new Text(Tone::Plain, Text::Selectable));
    HelpLink* m_type = named("equilibriumType", new HelpLink({}, {}, Tone::Muted));
};

} // namespace gainplane
