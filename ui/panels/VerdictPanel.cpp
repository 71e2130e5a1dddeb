#include "ui/panels/VerdictPanel.h"

#include "core/analysis/PlainVerdict.h"
#include "core/theorems/Design.h"
#include "ui/document/Edits.h"
#include "ui/document/Strings.h"
#include "ui/widgets/Layouts.h"

namespace gainplane {

VerdictPanel::VerdictPanel(Workspace& workspace) : m_workspace(workspace) {
    m_conditions->setHorizontalSpacing(4);
    m_conditions->setVerticalSpacing(2);
    m_conditions->setColumnStretch(1, 1);
    m_design =
        makeButton(tr("Design a controller"),
                   tr("Picks a controller that is guaranteed for this game and target, and a horizon to match."),
                   [this] { design(); });

    // All rows are made now, so that their buttons take their place in the tab order.
    constexpr int mostConditions = 5;
    for (int i = 0; i < mostConditions; ++i)
        addRow();
    const auto makeIdeal = [](Scenario& scenario) { scenario.model = idealOf(scenario.model); };
    m_back = makeButton(
        tr("Back to the ideal loop"),
        tr("Returns to the loop of the paper, in which the theorems hold and a controller can be designed."),
        [this, makeIdeal] { m_workspace.document.edit(tr("Return to the ideal loop"), makeIdeal); });
    m_back->hide();
    setLayout(column({m_headline, m_source, m_conditions, m_remark, row({m_design, m_back, {}})}));

    connect(&m_designer, &Worker::busyChanged, this,
            [this] { m_design->setText(m_designer.isBusy() ? tr("Designing…") : tr("Design a controller")); });
    workspace.activities.watch(m_designer, tr("Designing"));
    connect(&m_designer, &Worker::failed, m_remark, &QLabel::setText);
    connect(&workspace, &Workspace::sceneChanged, this, &VerdictPanel::follow);
    connect(&workspace.document, &Document::changed, this, [this] {
        const Scenario& scenario = m_workspace.document.scenario();
        if (m_designer.isBusy() &&
            (scenario.model != m_designedFor.first || scenario.starts != m_designedFor.second))
            m_designer.cancel();
    });

    connect(&workspace.prediction, &Prediction::stageChanged, this,
            [this] { setHidden(m_workspace.prediction.hidesAnswers()); });
}

void VerdictPanel::addRow() {
    const std::size_t index = m_rows.size();
    const Row added{new Text(Tone::Plain, Text::SingleLine), new Text, new QPushButton};
    added.sign->setFixedWidth(fontMetrics().horizontalAdvance("W") + 2);
    added.mend->setObjectName("mend");
    added.mend->hide();
    m_conditions->addWidget(added.sign, static_cast<int>(2 * index), 0, Qt::AlignTop);
    m_conditions->addWidget(added.text, static_cast<int>(2 * index), 1);
    m_conditions->addWidget(added.mend, static_cast<int>(2 * index + 1), 1, Qt::AlignLeft);

    connect(added.mend, &QPushButton::clicked, this, [this, index] { applyMend(index); });
    m_rows.push_back(added);
}

void VerdictPanel::follow() {
    const ExplorationPtr& exploration = m_workspace.results.exploration();
    if (!exploration)
        return;

    const Verdict& verdict = exploration->analysis.verdict;
    const bool isIdeal = idealCoverage.covers(exploration->scenario.model);
    m_design->setVisible(isIdeal);
    m_back->setVisible(!isIdeal);
    showVerdict(*m_headline, *m_source, m_workspace);
    setTopic(this, topicOf(m_source));

    const ActionNames& actions = m_workspace.document.scenario().actions;
    QString remark = asText(inOwnNames(verdict.remark, actions));
    if (verdict.checkedNumerically)
        remark = filled(tr("%1 The formula was checked numerically."), remark);
    if (const auto& margins = exploration->analysis.margins)
        remark += '\n' + asText(margins->describe(exploration->scenario.model.controller.limits));
    m_remark->setText(remark);
    while (m_rows.size() < verdict.conditions.size())
        addRow();

    std::string lastMend;
    for (std::size_t i = 0; i < m_rows.size(); ++i) {
        const Condition condition = i < verdict.conditions.size() ? verdict.conditions[i] : Condition();
        const Row& shown = m_rows[i];
        const QString sign = condition.holds ? "✔" : "✘";
        shown.sign->setOrHide(condition.text.empty() ? "" : sign);
        shown.sign->setTone(condition.holds ? Tone::Good : Tone::Bad);
        shown.text->setOrHide(asText(inOwnNames(condition.text, actions)));
        shown.mend->setVisible(condition.mend &&
                               std::exchange(lastMend, condition.mend->text) != condition.mend->text);

        if (condition.mend) {
            const Mend& mend = *condition.mend;
            shown.mend->setText(
                fontMetrics().elidedText(filled(tr("Mend: %1"), mend.text), Qt::ElideRight, width() - 50));
            shown.mend->setToolTip(
                literalTip(filled(tr("Changes the controller to %1."), describe(mend.controller))));
        }
    }
}

void VerdictPanel::applyMend(std::size_t condition) {
    const ExplorationPtr exploration = m_workspace.results.exploration();
    const std::vector<Condition>& conditions = exploration->analysis.verdict.conditions;
    if (exploration->scenario.model != m_workspace.document.model() || condition >= conditions.size())
        return;
    if (const auto& mend = conditions[condition].mend)
        m_workspace.document.edit(tr("Mend the controller"), [&](Scenario& scenario) {
            setController(scenario, mend->controller);
            widenSweepToPresent(scenario);
        });
}

void showVerdict(Text& plain, HelpLink& source, const Workspace& workspace) {
    const Exploration& exploration = *workspace.results.exploration();
    const Model& model = exploration.scenario.model;
    const Verdict& verdict = exploration.analysis.verdict;
    const auto kind = static_cast<std::size_t>(verdict.guarantee);

    // Looking at a game without a controller is no mistake, so it gets no alarm.
    const bool calm = model.controller.isOff() && verdict.guarantee == Guarantee::Impossible;
    plain.setText(filled("%1%2", calm ? "" : std::array{"✔ ", "? ", "✘ "}[kind],
                         plainVerdict(model, exploration.analysis, workspace.document.scenario().actions,
                                      exploration.evidence(workspace.scene().runInFocus()))));
    plain.setTone(calm ? Tone::Plain : std::array{Tone::Good, Tone::Doubt, Tone::Bad}[kind]);

    source.setText(calm ? QObject::tr("Impossible without a controller") : asText(verdict.headline()));
    source.setToolTip(
        literalTip(filled(QObject::tr("%1 Click for what this means."), explainProblem(model.game, model.target))));
    setTopic(&source, verdict.result.empty() ? "verdict" : asText(verdict.result));
}

void VerdictPanel::design() {
    m_designedFor = {m_workspace.document.model(), m_workspace.document.scenario().starts};

    m_designer.submit(
        [this, scenario = m_workspace.document.scenario()](const Work& work, const Worker::Deliver& deliver) {
            deliver([this, design = designController(scenario, work)] {
                if (design.scenario) {
                    m_workspace.document.edit(tr("Design a controller"), [&design](Scenario& present) {
                        present.model = design.scenario->model;
                        present.starts = design.scenario->starts;
                        widenSweepToPresent(present);
                        present.view.gRange.reset(); // the new gains can be of quite another size
                    });
                }
                emit m_workspace.noticed({asText(design.explanation), design.scenario ? Tone::Plain : Tone::Bad});
            });
        });
}

} // namespace gainplane
