#pragma once

#include "ui/panels/Workspace.h"
#include "ui/widgets/Entry.h"

#include <QFormLayout>

namespace gainplane {

/// Edits the axes of the sweep and the goal of "Find the best", and shows what that search found.
class GoalPanel : public QWidget {
    Q_OBJECT

public:
    explicit GoalPanel(Workspace& workspace);

    bool isSearching() const { return m_searcher.isBusy(); }

private:
    Entry* makeLimit(Measure measure);
    Entry* makeStartEntry();
    void toggleSearch();
    void follow();
    void showCaveats();

    Document& m_document;
    const Results& m_results;
    QFormLayout* m_form = new QFormLayout;
    std::map<Measure, Entry*> m_limits;
    Text* m_error = makeErrorLine();
    Text* m_source = new Text(Tone::Muted);
    Text* m_finding = named("finding", new Text);
    Entry* m_start = makeStartEntry();

    // The plan and the goal of the running search, or of the finding that is shown.
    SweepPlan m_plan;
    Goal m_goal;

    Worker m_searcher{{}, Worker::Priority::Background};
};

} // namespace gainplane
