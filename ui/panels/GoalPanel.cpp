#include "core/io/SettingsReader.h"
#include "core/support/Lists.h"
#include "core/tuning/Tuner.h"
#include "ui/document/Edits.h"
#include "ui/panels/PageParts.h"
#include "ui/widgets/Choice.h"
#include "ui/widgets/Entry.h"
#include "ui/widgets/Layouts.h"

#include <QFormLayout>
#include <QLabel>

namespace gainplane {
namespace {

Tone toneOf(const Tuning& tuning) {
    if (!tuning.best)
        return Tone::Bad;
    return tuning.warning.empty() ? Tone::Plain : Tone::Doubt;
}

class GoalPanel : public QWidget {
public:
    explicit GoalPanel(Workspace& workspace) : m_document(workspace.document), m_results(workspace.results) {
        QComboBox* objective = makeScenarioChoice(
            measureTitles, QObject::tr("objective"), QObject::tr("The measure to make as small as possible."),
            m_document, QObject::tr("Change the goal"),
            [](auto& scenario) -> auto& { return scenario.sweep.goal.objective; });
        m_form->setVerticalSpacing(narrowGap);
        m_form->addRow(QObject::tr("minimise"), objective);

        for (const Measure measure : measureNames.values())
            m_form->addRow(filled(QObject::tr("%1 at most"), measureTitles[measure]),
                           m_limits[measure] = makeLimit(measure));
        QPushButton* button = makeButton(
            QObject::tr("Find the best"),
            QObject::tr("Searches the ranges of the maps, and adopts the best setting that reaches the target."),
            [this] { toggleSearch(); });

        setLayout(column({m_form, m_error, row({button, {}}), m_finding, m_source}));

        connect(&m_searcher, &Worker::busyChanged, this, [this, button] {
            button->setText(m_searcher.isBusy() ? QObject::tr("Stop searching") : QObject::tr("Find the best"));
        });
        connect(&m_searcher, &Worker::failed, m_finding, &Text::setOrHide);
        connect(&m_document, &Document::changed, this, [this] {
            const Scenario& scenario = m_document.scenario();
            const SweepPlan plan = SweepRequest::of(scenario).plan;

            // A search stops if its goal or its cells change. Its finding also goes if the model or the start
            // changes.
            const bool isSameQuestion = scenario.sweep.goal == m_goal && plan.hasSameCells(m_plan);
            if (!isSameQuestion)
                m_searcher.cancel();
            if (!isSameQuestion || plan.model != m_plan.model || plan.start != m_plan.start)
                m_finding->clear();
            follow();
        });

        workspace.activities.watch(m_searcher, QObject::tr("Searching"));
        connect(&workspace.results, &Results::swept, this, &GoalPanel::showCaveats);
        follow();
    }

private:
    Entry* makeLimit(Measure measure) {
        const auto read = [measure](Scenario& scenario, const std::string& text) {
            scenario.sweep.goal.constraints.erase(measure);
            if (trimmed(text).empty())
                return;
            const double limit = scenario.sweep.goal.constraints[measure] = readLimit(measure, text);
            if (const std::string cause = whyLimitIsIdle(measure, limit); !cause.empty())
                throw InputError(cause);
        };
        Entry* entry = makeScenarioEntry(m_document, QObject::tr("Change a limit"), m_error, read);
        entry->setPlaceholderText(QObject::tr("no limit"));
        introduce(entry, filled(QObject::tr("%1 limit"), measureTitles[measure]),
                  QObject::tr("Settings above this limit are ruled out; leave it empty for none."));
        return entry;
    }

    void showCaveats() {
        const Scenario& scenario = m_document.scenario();
        const SweepRequest request = SweepRequest::of(scenario);
        QStringList sentences;
        if (!SweepPlan::of(scenario, request.plan.axes).clashWithRanges().empty())
            sentences << QObject::tr(
                "A setting cannot be both ranged and swept, so the range of one that is swept is left out here.");
        for (const std::string& caveat : request.plan.caveats(scenario.starts.size()))
            sentences << fullSentence(caveat);
        for (const auto& [measure, limit] : request.constraints)
            sentences << fullSentence(whyLimitIsIdle(measure, limit));
        for (const MapSettings& map : request.maps)
            if (!contains(request.plan.measures(), map.measure))
                sentences << filled(QObject::tr("A map of %1 needs %2."), measureTitles[map.measure],
                                    rowOf(map.measure).need.text);
        if (const SweepMapsPtr& maps = m_results.sweepMaps();
            maps && maps->guaranteed && maps->guaranteed->edge.empty())
            sentences << (maps->guaranteed->any ? QObject::tr("Every cell is guaranteed.")
                                                : QObject::tr("No cell is guaranteed."));
        sentences.removeAll(QString());
        m_source->setOrHide(sentences.join(' '));
    }

    void follow() {
        showCaveats();
        const SweepPlan plan = SweepRequest::of(m_document.scenario()).plan;

        const Goal& goal = m_document.scenario().sweep.goal;
        const std::vector<Measure> present = plan.measures();
        for (const auto& [measure, entry] : m_limits) {
            entry->setValueText(goal.constraints.contains(measure) ? fieldText(goal.constraints.at(measure)) : "");
            m_form->setRowVisible(entry, goal.constraints.contains(measure) || contains(present, measure));
        }
    }

    void toggleSearch() {
        if (m_searcher.isBusy())
            return m_searcher.cancel();

        const Scenario& scenario = m_document.scenario();
        m_plan = SweepRequest::of(scenario).plan;
        m_goal = scenario.sweep.goal;

        m_searcher.submit([this, plan = m_plan, goal = m_goal](const Work& work, const Worker::Deliver& deliver) {
            deliver([this, tuning = tune(plan, goal, work)] {
                if (tuning.best && !tuning.isPresentBetter)
                    m_document.edit(QObject::tr("Adopt the best setting"),
                                    [&tuning](Scenario& present) { adoptSetting(present, tuning.best->values); });

                m_plan = SweepRequest::of(m_document.scenario()).plan;
                m_finding->setTone(toneOf(tuning));
                m_finding->setOrHide(asText(tuning.message()));
            });
        });
    }

    Document& m_document;
    const Results& m_results;
    QFormLayout* m_form = new QFormLayout;
    std::map<Measure, Entry*> m_limits;
    Text* m_error = makeErrorLine();
    Text* m_source = new Text(Tone::Muted);
    Text* m_finding = named("finding", new Text);

    // The plan and the goal of the running search, or of the finding that is shown.
    SweepPlan m_plan;
    Goal m_goal;

    Worker m_searcher{{}, Worker::Priority::Background};
};

} // namespace

void fillSearch(Fold& fold, Workspace& workspace) {
    fold.setBody(new GoalPanel(workspace));
    workspace.document.watch(&fold, [&fold](const Scenario& scenario) {
        fold.setSummary(filled(QObject::tr("least %1"), measureTitles[scenario.sweep.goal.objective]));
    });
}

} // namespace gainplane
