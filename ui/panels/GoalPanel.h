#pragma once

#include "ui/panels/Workspace.h"
#include "ui/widgets/Entry.h"

#include <QComboBox>
#include <QFormLayout>
#include <QPushButton>

namespace gainplane {

/// The ranges of the sweep, and "Find the best": the measure to minimise, the limits on the others, and what the
/// search found.
class GoalPanel : public QWidget {
    Q_OBJECT

public:
    explicit GoalPanel(Workspace& workspace, QWidget* parent = nullptr);

    bool isSearching() const { return m_searcher.isBusy(); }

private:
    Entry* makeLimit(Measure measure);
    Entry* makeStartEntry();
    void search();
    void follow();
    void showCaveats();

    Document& m_document;
    SweepMapsPtr m_sweepMaps;
    QFormLayout* m_form = nullptr;
    QComboBox* m_objective;
    std::map<Measure, Entry*> m_limits;
    Text* m_error = makeErrorLine();
    Text* m_source = new Text(Tone::Muted);
    Text* m_finding = named("finding", new Text);
    QPushButton* m_search = new QPushButton(tr("Find the best"));
    Entry* m_start = makeStartEntry();

    // What the search, or the finding on show, is about.
    SweepPlan m_plan;
    Goal m_goal;

    Worker m_searcher{{}, Worker::Priority::Background};
};

} // namespace gainplane
