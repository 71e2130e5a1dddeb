#pragma once

#include "ui/panels/Workspace.h"
#include "ui/widgets/HelpLink.h"

#include <QPushButton>

namespace gainplane {

/// Whether the controller is sure to work, by which result, and what would mend it.
class VerdictPanel : public QWidget {
    Q_OBJECT

public:
    explicit VerdictPanel(Workspace& workspace);

    void design();

private:
    struct Row {
        Text* sign;
        Text* text;
        QPushButton* mend;
    };

    void follow();
    void addRow();
    void applyMend(std::size_t condition);

    Workspace& m_workspace;
    Text* m_headline = named("plainVerdict", new Text(Tone::Plain, Text::Bold));
    HelpLink* m_source = named("verdict", new HelpLink({}, {}, Tone::Muted));
    Text* m_remark = new Text(Tone::Muted);
    QGridLayout* m_conditions = new QGridLayout;
    QPushButton* m_back = nullptr; ///< Replaces the button for a design outside the ideal loop.
    QPushButton* m_design = nullptr;
    std::vector<Row> m_rows;
    std::pair<Model, std::vector<Start>> m_designedFor;
    Worker m_designer{{}, Worker::Priority::Interactive};
};

/// The verdict in plain words, and the result that it rests on. There must be an exploration.
void showVerdict(Text& plain, HelpLink& source, const Workspace& workspace);

} // namespace gainplane
