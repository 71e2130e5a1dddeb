#include "ui/panels/TrajectoriesPanel.h"

#include "core/analysis/PlainVerdict.h"
#include "core/io/ScenarioReader.h"
#include "core/support/Numerics.h"
#include "ui/document/Strings.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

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
        {"start", "The start (x, g); double-click one to type it exactly.", 2.15},
        {"outcome", "Where the trajectory has got to at the horizon.", 1.5}};
    for (const Measure measure : measuresShown())
        columns.push_back({qconcat(rowOf(measure).heading),
                           qconcat(rowOf(measure).help, ".",
                                   rowOf(measure).valueIfReached != nullptr
                                       ? " Of an ensemble, the mean of the runs that reach the target."
                                       : ""),
                           1.02, true});
    return columns;
}

QString shortNumber(const std::optional<double>& value) {
    if (!value)
        return "–";

    // An exponent takes the room of digits.
    int digits = 3;
    if (*value != 0 && (*value >= 1e5 || *value < 1e-3))
        digits = std::abs(std::log10(*value)) < 10 ? 2 : 1;
    return qconcat(briefNumber(*value, digits));
}

std::string shortShare(double x) {
    return x < 1 && x > 0.9995 ? "1−" + briefNumber(1 - x, 1) : briefNumber(x, 3);
}

} // namespace

TrajectoriesPanel::TrajectoriesPanel(Workspace& workspace, QWidget* parent)
    : QWidget(parent), m_workspace(workspace),
      m_table(new ListTable(
          tableColumns(), [this](std::size_t row, int column, int role) { return cell(row, column, role); },
          [this](std::size_t row, const QString& text) { retype(row, text); })),
      m_newStart(
          new Entry([this](const std::string& text, Gesture) { m_workspace.launch(readStart(text)); }, m_error)) {
    m_table->setAccessibleName("Trajectories");

    m_table->setMinimumHeight(m_table->heightFor(3));
    m_newStart->applyOnlyOnReturn();
    m_newStart->setPlaceholderText("Add a start: x, g");
    m_details->setObjectName("trajectoryDetails");
    introduce(m_newStart, "New start", "Type a start exactly, such as 0.7, 0.1, and press Enter.");
    introduce(m_backward, "Backward too", "Also shows where this trajectory came from.");
    introduce(m_restore, m_restore->text(), "Goes back to the settings that made this pin.");
    setTopic(this, "outcomes");
    introduce(m_delete, "Delete", "Removes the selected start.");
    introduce(m_longer, "Longer horizon", "Runs on, so that unsettled trajectories can settle.");
    setLayout(column({makeHeading("Trajectories", "outcomes"),
                      {m_table, 1},
                      m_details,
                      m_longer,
                      row({{m_newStart, 1}, m_backward, m_restore, m_delete}),
                      m_error}));

    connect(m_table, &ListTable::rowChosen, this,
            [this](std::size_t row) { m_workspace.selection.set(Selected::run(row)); });
    connect(m_table, &ListTable::choiceCleared, this, [this] { m_workspace.selection.set({}); });
    connect(m_backward, &QCheckBox::clicked, &workspace, &Workspace::toggleBackward);
    connect(m_restore, &QPushButton::clicked, &workspace, &Workspace::restorePin);
    connect(m_delete, &QPushButton::clicked, &workspace, &Workspace::deleteSelected);
    connect(m_longer, &QPushButton::clicked, this, [this] {
        m_workspace.document.edit("Lengthen the horizon",
                                  [this](Scenario& scenario) { scenario.model.horizon = longerHorizon(); });
    });

    connect(&workspace, &Workspace::sceneChanged, this, &TrajectoriesPanel::follow);
    connect(&workspace, &Workspace::themeChanged, m_table->viewport(), qOverload<>(&QWidget::update));
    connect(&workspace.selection, &Selection::changed, m_error, &QWidget::hide);
    follow();
}

void TrajectoriesPanel::focusNewStart() {
    m_newStart->setFocus();
}

double TrajectoriesPanel::longerHorizon() const {
    return std::min(roundUpNicely(std::max(4 * m_workspace.document.model().horizon, 1e-6)), largestParameter);
}

QVariant TrajectoriesPanel::cell(std::size_t row, int column, int role) const {
    if (!m_shown.exploration || row >= m_shown.exploration->runs.size())
        return {};

    const Run& run = m_shown.exploration->runs[row];
    const bool known = !run.pending && !m_shown.hidesAnswers;
    if (role == Qt::DecorationRole && column == 0)
        return m_shown.colourOf(run, m_workspace.theme());
    if (role == Qt::ForegroundRole && run.pin)
        return m_workspace.theme().muted();
    if (role == Qt::EditRole && column == 0 && !run.pin)
        return qconcat(exactNumber(run.start.x), ", ", exactNumber(run.start.g));
    if (role == Qt::ToolTipRole && known)
        return literalTip(
            qconcat(run.pin ? "Pinned: " + m_shown.exploration->scenario.pins[*run.pin].label + ". " : "",
                    inOwnNames(run.trajectory->message, m_workspace.document.scenario().actions)));

    if (role != Qt::DisplayRole)
        return {};
    if (column == 0)
        return (run.pin ? pinLetter(*run.pin) + ": " : "") +
               qconcat(shortShare(run.start.x), ", ", briefNumber(run.start.g, 3));
    if (!known)
        return m_shown.hidesAnswers ? "?" : "…";

    const Measures measures = run.measures().value_or(Measures());
    if (column == 1 && measures.isMean)
        return qconcat(prettyNumber(100 * measures.failureRate, measures.failureRate < 0.995 ? 2 : 3), " % fail");
    if (column == 1)
        return run.trajectory->cycle ? qconcat("cycle ", shortNumber(run.trajectory->cycle->period).toStdString())
                                     : qconcat(outcomeNames[measures.outcome]);

    const Measure measure = measuresShown()[static_cast<std::size_t>(column) - 2];
    return shortNumber(measure == Measure::SettlingTime ? measures.cost(measure) : measures.ifReached(measure));
}

void TrajectoriesPanel::retype(std::size_t row, const QString& text) {
    try {
        const Start typed = readStart(text.toStdString());
        m_workspace.document.edit("Move a start", [&](Scenario& scenario) {
            if (row < scenario.starts.size())
                scenario.starts[row] = {typed.x, typed.g, scenario.starts[row].backward};
        });
        m_error->hide();
    } catch (const InputError& error) {
        m_error->setOrHide(error.what());
    }
}

void TrajectoriesPanel::follow() {
    const Scene before = std::exchange(m_shown, m_workspace.scene());
    static const std::vector<Run> none;
    const std::vector<Run>& runs = m_shown.exploration ? m_shown.exploration->runs : none;
    if (before.exploration != m_shown.exploration || before.hidesAnswers != m_shown.hidesAnswers)
        m_table->setRows(runs.size());

    // There is room for one more column only if another goes.
    const bool hasUpdates =
        m_shown.exploration && std::ranges::count(m_shown.exploration->scenario.measures(), Measure::Updates) > 0;
    for (int column = 2; const Measure measure : measuresShown())
        m_table->setColumnShown(
            column++, measure == Measure::Updates ? hasUpdates : measure != Measure::PeakGain || !hasUpdates);

    const Selected& selected = m_shown.selected;
    const Run* run = selected.isAmong(Selected::Kind::Run, runs.size()) ? &runs[selected.index] : nullptr;
    m_table->setChosenRow(run != nullptr ? std::optional(selected.index) : std::nullopt);
    m_delete->setVisible(run != nullptr);
    m_restore->setVisible(run != nullptr && run->pin);
    m_backward->setVisible(run != nullptr && !run->pin);
    const bool hasPast = fieldCoverage.covers(m_workspace.document.model());
    m_backward->setEnabled(hasPast);
    m_backward->setChecked(hasPast && run != nullptr && run->start.backward);

    // A cycle's range has no column, so the first is told unasked.
    const auto periodic =
        std::ranges::find_if(runs, [](const Run& item) { return item.trajectory && item.trajectory->cycle; });
    std::string unasked;
    if (!m_shown.hidesAnswers && periodic != runs.end())
        unasked = periodic->trajectory->message;
    if (!m_shown.hidesAnswers && !runs.empty() && m_shown.exploration->scenario.model.isRandom())
        unasked = "Costs are means of the runs that succeed.";
    const bool explained = run != nullptr && run->trajectory && !m_shown.hidesAnswers;
    m_details->setOrHide(explained ? qconcat(run->ensemble ? "The row gives means of the runs that succeed. " : "", run->trajectory->message,
                                             " It ends at (", shortShare(run->trajectory->measures.xEnd), ", ",
                                             run->trajectory->measures.gEnd, "), after a peak gain of ",
                                             run->trajectory->measures.peakGain, ".",
                                             hasPast || run->pin ? "" : concat(" ", whyNoPast))
                                   : qconcat(unasked));

    const auto isUnsettled = [](const Run& other) {
        return !other.pin && other.trajectory && other.trajectory->measures.outcome == Outcome::Unsettled &&
               !other.trajectory->cycle;
    };

    m_longer->setText(qconcat("Not settled: run on to T = ", longerHorizon()));
    m_longer->setVisible(!m_shown.hidesAnswers && m_workspace.document.model().horizon < largestParameter &&
                         std::ranges::any_of(runs, isUnsettled));
}

} // namespace gainplane
