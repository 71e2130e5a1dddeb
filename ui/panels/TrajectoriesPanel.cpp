#include "core/analysis/PlainVerdict.h"
#include "core/io/ScenarioReader.h"
#include "core/support/Lists.h"
#include "core/support/Numerics.h"
#include "ui/document/Strings.h"
#include "ui/panels/PageParts.h"
#include "ui/widgets/Entry.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"
#include "ui/widgets/ListTable.h"

#include <QCheckBox>
#include <QPushButton>

namespace gainplane {
namespace {

/// The measures that have a column, after those of the start and the outcome.
const std::vector<Measure>& measuresShown() {
    static const auto shown = [] {
        std::vector<Measure> measures;
        for (const MeasureRow& measure : measureTable)
            if (!measure.heading.empty())
                measures.push_back(measure.id);
        return measures;
    }();
    return shown;
}

std::vector<ListTable::Column> tableColumns() {
    std::vector<ListTable::Column> columns{
        {QObject::tr("start"), QObject::tr("The start (x, g); double-click one to type it exactly."), 2.15},
        {QObject::tr("outcome"), QObject::tr("Where the trajectory has got to at the horizon."), 1.65}};
    for (const Measure measure : measuresShown()) {
        QString tip = asText(rowOf(measure).help) + '.';
        if (rowOf(measure).valueIfReached != nullptr)
            tip = filled(QObject::tr("%1 Of an ensemble, the mean of the runs that reach the target."), tip);
        const QString heading = asText(rowOf(measure).heading);
        columns.push_back({heading, tip, heading.size() > 6 ? 1.2 : 0.95, true});
    }
    return columns;
}

QString shortNumber(const std::optional<double>& value) {
    if (!value)
        return "–";

    // Leading zeros and an exponent take the room of digits.
    int digits = *value < 0.01 ? 2 : 3;
    if (*value != 0 && (*value >= 1e5 || *value < 1e-3))
        digits = std::abs(std::log10(*value)) < 10 ? 2 : 1;
    return asText(prettyNumber(*value, digits));
}

std::string shortShare(double x) {
    return x < 1 && x > 0.9995 ? "1−" + prettyNumber(1 - x, 1) : prettyNumber(x, 3);
}

/// The sentences below the table, about the selected run.
QString detailsOf(const Run& run, bool hasPast) {
    const Measures& measures = run.trajectory->measures;
    QStringList sentences;
    if (run.ensemble)
        sentences << QObject::tr("The row gives means of the runs that succeed.");
    sentences << asText(run.trajectory->message);
    sentences << filled(QObject::tr("It ends at (%1, %2), after a peak gain of %3."), shortShare(measures.xEnd),
                        measures.gEnd, measures.peakGain);
    if (!hasPast && !run.pin)
        sentences << Workspace::whyNoBackwardTime();
    return sentences.join(' ');
}

QString summaryOfRuns(const Scene& scene) {
    const std::size_t starts = scene.exploration ? scene.exploration->scenario.starts.size() : 0;
    if (starts == 0)
        return QObject::tr("click in the plane");

    const auto own = std::span(scene.exploration->runs).first(starts);
    if (scene.hidesAnswers || scene.model().isRandom() || std::ranges::any_of(own, &Run::pending))
        return asText(counted(starts, "start"));

    const auto reached =
        std::ranges::count_if(own, [](const Run& run) { return run.trajectory->measures.reached(); });
    return filled(QObject::tr("%1 of %2 reach the target"), reached, starts);
}

class TrajectoriesPanel : public QWidget {
public:
    TrajectoriesPanel(Fold& fold, Workspace& workspace)
        : m_fold(fold), m_workspace(workspace),
          m_table(new ListTable(
              tableColumns(), [this](std::size_t row, int column, int role) { return cell(row, column, role); },
              [this](std::size_t row, const QString& text) { retype(row, text); })),
          m_newStart(new Entry([this](const std::string& text, Gesture) { m_workspace.launch(readStart(text)); },
                               m_error)) {
        const auto lengthen = [this](Scenario& scenario) { scenario.model.horizon = longerHorizon(); };
        m_longer = makeButton(
            QObject::tr("Longer horizon"), QObject::tr("Runs on, so that unsettled trajectories can settle."),
            [this, lengthen] { m_workspace.document.edit(QObject::tr("Lengthen the horizon"), lengthen); });
        m_table->setAccessibleName(QObject::tr("Trajectories"));

        m_newStart->applyOnlyOnReturn();
        m_newStart->setPlaceholderText(QObject::tr("Add a start: x, g"));
        introduce(m_newStart, QObject::tr("New start"),
                  QObject::tr("Type a start exactly, such as 0.7, 0.1, and press Enter."));
        introduce(m_backward, QObject::tr("Backward too"),
                  QObject::tr("Also shows where this trajectory came from."));
        setTopic(&fold, "outcomes");
        setLayout(column(
            {{m_table, 1}, m_details, m_longer, row({m_backward, m_restore, {}, m_delete}), m_newStart, m_error}));

        connect(m_table, &ListTable::rowChosen, this,
                [this](std::size_t row) { m_workspace.selection.set(Selected::run(row)); });
        connect(m_table, &ListTable::choiceCleared, this, [this] { m_workspace.selection.set({}); });
        connect(m_backward, &QCheckBox::clicked, &workspace, &Workspace::toggleBackward);

        connect(&workspace, &Workspace::sceneChanged, this, &TrajectoriesPanel::follow);

        // The command for a new start brings the side columns back, so a presented table leaves it to theirs.
        if (!workspace.isPresenting())
            connect(&workspace, &Workspace::newStartWanted, this, [this] {
                emit m_fold.wanted(true);
                m_newStart->setFocus();
            });
        connect(&workspace, &Workspace::themeChanged, m_table->viewport(), qOverload<>(&QWidget::update));
        connect(&workspace.selection, &Selection::changed, m_error, &QWidget::hide);
        follow();
    }

private:
    double longerHorizon() const {
        return std::min(roundUpNicely(std::max(4 * m_workspace.document.model().horizon, 1e-6)), largestParameter);
    }

    QVariant cell(std::size_t row, int column, int role) const {
        if (!m_shown.exploration || row >= m_shown.exploration->runs.size())
            return {};

        const Run& run = m_shown.exploration->runs[row];
        const bool known = !run.pending && !m_shown.hidesAnswers;
        if (role == Qt::DecorationRole && column == 0)
            return m_shown.colourOf(run, m_workspace.theme());
        if (role == Qt::ForegroundRole && run.pin)
            return m_workspace.theme().muted();
        if (role == Qt::EditRole && column == 0 && !run.pin)
            return filled("%1, %2", exactNumber(run.start.x), exactNumber(run.start.g));
        if (role == Qt::ToolTipRole && known) {
            const QString message =
                asText(inOwnNames(run.trajectory->message, m_workspace.document.scenario().actions));
            return literalTip(run.pin ? filled(QObject::tr("Pinned: %1. %2"),
                                               m_shown.exploration->scenario.pins[*run.pin].label, message)
                                      : message);
        }

        if (role != Qt::DisplayRole)
            return {};
        if (column == 0)
            return (run.pin ? pinLetter(*run.pin) + ": " : "") +
                   filled("%1, %2", shortShare(run.start.x), prettyNumber(run.start.g, 3));
        if (!known)
            return m_shown.hidesAnswers ? "?" : "…";

        const Measures measures = run.measures().value_or(Measures());
        if (column == 1 && measures.isMean)
            return filled(QObject::tr("%1 % fail"),
                          prettyNumber(100 * measures.failureRate, measures.failureRate < 0.995 ? 2 : 3));
        if (column == 1)
            return run.trajectory->cycle ? QObject::tr("cycles") : asText(outcomeNames[measures.outcome]);

        const Measure measure = measuresShown()[static_cast<std::size_t>(column) - 2];
        return shortNumber(measure == Measure::SettlingTime ? measures.cost(measure) : measures.ifReached(measure));
    }

    void retype(std::size_t row, const QString& text) {
        showRefusalIn(*m_error, [&] {
            const Start typed = readStart(text.toStdString());
            m_workspace.document.edit(QObject::tr("Move a start"), [&](Scenario& scenario) {
                if (row < scenario.starts.size())
                    scenario.starts[row] = {typed.x, typed.g, scenario.starts[row].backward};
            });
        });
    }

    void follow() {
        const Scene before = std::exchange(m_shown, m_workspace.scene());
        static const std::vector<Run> none;
        const std::vector<Run>& runs = m_shown.exploration ? m_shown.exploration->runs : none;
        if (before.exploration != m_shown.exploration || before.hidesAnswers != m_shown.hidesAnswers)
            m_table->setRows(runs.size());
        m_table->setVisible(!runs.empty());
        m_fold.setSummary(summaryOfRuns(m_shown));

        // The table has no room for both, so the column of updates replaces that of the peak gain.
        const bool hasUpdates =
            m_shown.exploration && contains(m_shown.exploration->scenario.measures(), Measure::Updates);
        for (int column = 2; const Measure measure : measuresShown()) {
            const bool isReplaced = measure == (hasUpdates ? Measure::PeakGain : Measure::Updates);
            const bool lacksRoom = measure == Measure::SettlingTime && m_workspace.isPresenting();
            m_table->setColumnShown(column++, !isReplaced && !lacksRoom);
        }

        const auto selected = m_shown.selected.runAmong(runs.size());
        const Run* run = selected ? &runs[*selected] : nullptr;
        m_table->setChosenRow(selected);
        m_delete->setVisible(run != nullptr);
        m_restore->setVisible(run != nullptr && run->pin);
        m_backward->setVisible(run != nullptr && !run->pin);
        const bool hasPast = fieldCoverage.covers(m_workspace.document.model());
        m_backward->setEnabled(hasPast);
        m_backward->setChecked(hasPast && run != nullptr && run->start.backward);

        // No column shows the range of a cycle, so the first one is described even while no run is selected.
        const auto periodic =
            std::ranges::find_if(runs, [](const Run& item) { return item.trajectory && item.trajectory->cycle; });
        QString unasked;
        if (!m_shown.hidesAnswers && periodic != runs.end())
            unasked = asText(periodic->trajectory->message);
        if (!m_shown.hidesAnswers && !runs.empty() && m_shown.exploration->scenario.model.isRandom())
            unasked = QObject::tr("Costs are means of the runs that succeed.");
        const bool explained = run != nullptr && run->trajectory && !m_shown.hidesAnswers;
        m_details->setOrHide(explained ? detailsOf(*run, hasPast) : unasked);

        const auto isUnsettled = [](const Run& other) {
            return !other.pin && other.trajectory && other.trajectory->measures.outcome == Outcome::Unsettled &&
                   !other.trajectory->cycle;
        };

        m_longer->setText(filled(QObject::tr("Not settled: run on to T = %1"), longerHorizon()));
        m_longer->setVisible(!m_shown.hidesAnswers && m_workspace.document.model().horizon < largestParameter &&
                             std::ranges::any_of(runs, isUnsettled));
    }

    Fold& m_fold;
    Workspace& m_workspace;
    Scene m_shown;
    Text* m_error = makeErrorLine();
    ListTable* m_table;
    Entry* m_newStart;
    Text* m_details = named("trajectoryDetails", new Text);
    QCheckBox* m_backward = new QCheckBox(QObject::tr("Backward too"));
    QPushButton* m_restore =
        makeButton(QObject::tr("Restore settings"), QObject::tr("Goes back to the settings that made this pin."),
                   [this] { m_workspace.restorePin(); });
    QPushButton* m_delete = makeButton(QObject::tr("Delete"), QObject::tr("Removes the selected start."),
                                       [this] { m_workspace.deleteSelected(); });
    QPushButton* m_longer = nullptr;
};

} // namespace

void fillTrajectories(Fold& fold, Workspace& workspace) {
    auto* panel = new TrajectoriesPanel(fold, workspace);
    fold.setBody(panel, panel->findChild<ListTable*>());
}

} // namespace gainplane
