#include "ui/panels/PageParts.h"

#include "core/analysis/PlainVerdict.h"
#include "core/theorems/Design.h"
#include "ui/document/Edits.h"
#include "ui/document/Strings.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

#include <QGridLayout>
#include <QPushButton>

namespace gainplane {

namespace {

QString summaryOfConditions(const Model& model, const Verdict& verdict) {
    if (model.controller.isOff())
        return QObject::tr("no controller yet");
    if (verdict.conditions.empty())
        return idealCoverage.covers(model) ? QString() : QObject::tr("outside the ideal loop");
    return filled(QObject::tr("%1 of %2 conditions hold"),
                  std::ranges::count(verdict.conditions, true, &Condition::holds), verdict.conditions.size());
}

/// The conditions that the verdict rests on, and what would mend the controller.
class ConditionsPanel : public QWidget {
public:
    ConditionsPanel(Fold& fold, Workspace& workspace);

private:
    struct Row {
        Text* sign;
        Text* text;
        QPushButton* mend;
    };

    void design();
    void follow();
    void addRow();
    void applyMend(std::size_t condition);

    Fold& m_fold;
    Workspace& m_workspace;
    Text* m_remark = new Text(Tone::Muted);
    QGridLayout* m_conditions = new QGridLayout;
    QPushButton* m_back = nullptr; ///< Replaces the button for a design outside the ideal loop.
    QPushButton* m_design = nullptr;
    std::vector<Row> m_rows;
    std::tuple<Model, std::vector<Start>, Ranges> m_designedFor;
    Worker m_designer{{}, Worker::Priority::Interactive};
};

ConditionsPanel::ConditionsPanel(Fold& fold, Workspace& workspace) : m_fold(fold), m_workspace(workspace) {
    m_conditions->setSpacing(narrowGap);
    m_conditions->setColumnStretch(1, 1);
    m_design = makeButton(
        QObject::tr("Design a controller"),
        QObject::tr("Picks a controller that is guaranteed for this game and target, and a horizon to match."),
        [this] { design(); });

    // All rows are made now, so that their buttons take their place in the tab order.
    constexpr int mostConditions = 5;
    for (int i = 0; i < mostConditions; ++i)
        addRow();
    const auto makeIdeal = [](Scenario& scenario) { scenario.model = idealOf(scenario.model); };
    m_back = makeButton(
        QObject::tr("Back to the ideal loop"),
        QObject::tr(
            "Returns to the loop of the paper, in which the theorems hold and a controller can be designed."),
        [this, makeIdeal] { m_workspace.document.edit(QObject::tr("Return to the ideal loop"), makeIdeal); });
    m_back->hide();
    setLayout(column({m_conditions, m_remark, row({m_design, m_back, {}})}));

    connect(&m_designer, &Worker::busyChanged, this, [this] {
        m_design->setText(m_designer.isBusy() ? QObject::tr("Designing…") : QObject::tr("Design a controller"));
    });
    workspace.activities.watch(m_designer, QObject::tr("Designing"));
    connect(&m_designer, &Worker::failed, m_remark, &Text::setOrHide);
    connect(&workspace, &Workspace::sceneChanged, this, &ConditionsPanel::follow);
    connect(&workspace.document, &Document::changed, this, [this] {
        const Scenario& scenario = m_workspace.document.scenario();
        if (m_designer.isBusy() && std::tie(scenario.model, scenario.starts, scenario.ranges) != m_designedFor)
            m_designer.cancel();
    });

    // A presentation has a panel of its own, which must not design a second time.
    if (!workspace.isPresenting())
        connect(&workspace, &Workspace::designWanted, this, &ConditionsPanel::design);
}

void ConditionsPanel::addRow() {
    const std::size_t index = m_rows.size();
    const Row added{new Text(Tone::Plain, Text::SingleLine), new Text, new QPushButton};
    added.sign->setMinimumWidth(0);
    added.mend->setObjectName("mend");
    added.mend->hide();
    m_conditions->addWidget(added.sign, static_cast<int>(2 * index), 0, Qt::AlignTop);
    m_conditions->addWidget(added.text, static_cast<int>(2 * index), 1);
    m_conditions->addWidget(added.mend, static_cast<int>(2 * index + 1), 1, Qt::AlignLeft);

    connect(added.mend, &QPushButton::clicked, this, [this, index] { applyMend(index); });
    m_rows.push_back(added);
}

void ConditionsPanel::follow() {
    const ExplorationPtr& exploration = m_workspace.results.exploration();
    if (!exploration)
        return;

    const Verdict& verdict = exploration->analysis.decidingVerdict();
    const bool isIdeal = idealCoverage.covers(exploration->scenario.model);
    m_design->setVisible(isIdeal);
    m_back->setVisible(!isIdeal);
    m_fold.setApplies(m_workspace.showsVerdict());
    m_fold.setSummary(summaryOfConditions(exploration->scenario.model, verdict));
    setTopic(&m_fold, verdict.result.empty() ? "verdict" : asText(verdict.result));

    const ActionNames& actions = m_workspace.document.scenario().actions;
    QString remark = asText(inOwnNames(verdict.remark, actions));
    if (const auto& over = exploration->analysis.overRanges; over && &verdict == &over->verdict)
        remark = filled(QObject::tr("That is at %1. %2"), over->failingCase, remark);
    if (verdict.checkedNumerically)
        remark = filled(QObject::tr("%1 The formula was checked numerically."), remark);
    if (const auto& margins = exploration->analysis.margins)
        remark += '\n' + asText(margins->describe(exploration->scenario.model.controller.limits));
    m_remark->setOrHide(remark.trimmed());
    while (m_rows.size() < verdict.conditions.size())
        addRow();

    // Looking at a game without a controller is no mistake, so it gets no alarm.
    const auto unmet =
        exploration->scenario.model.controller.isOff() ? std::pair{"–", Tone::Muted} : std::pair{"✘", Tone::Bad};
    std::string lastMend;
    for (std::size_t i = 0; i < m_rows.size(); ++i) {
        const Condition condition = i < verdict.conditions.size() ? verdict.conditions[i] : Condition();
        const Row& shown = m_rows[i];
        const auto [sign, tone] = condition.holds ? std::pair{"✔", Tone::Good} : unmet;
        shown.sign->setOrHide(condition.text.empty() ? "" : sign);
        shown.sign->setTone(tone);
        shown.text->setOrHide(asText(inOwnNames(condition.text, actions)));
        shown.mend->setVisible(condition.mend &&
                               std::exchange(lastMend, condition.mend->text) != condition.mend->text);

        if (condition.mend) {
            const Mend& mend = *condition.mend;
            shown.mend->setText(
                fontMetrics().elidedText(filled(QObject::tr("Mend: %1"), mend.text), Qt::ElideRight, width() - 50));
            shown.mend->setToolTip(
                literalTip(filled(QObject::tr("Changes the controller to %1."), describe(mend.controller))));
        }
    }
}

void ConditionsPanel::applyMend(std::size_t condition) {
    const ExplorationPtr exploration = m_workspace.results.exploration();
    const std::vector<Condition>& conditions = exploration->analysis.decidingVerdict().conditions;
    if (exploration->scenario.model != m_workspace.document.model() || condition >= conditions.size())
        return;
    if (const auto& mend = conditions[condition].mend)
        m_workspace.document.edit(QObject::tr("Mend the controller"), [&](Scenario& scenario) {
            setController(scenario, mend->controller);
            widenSweepToPresent(scenario);
        });
}

void ConditionsPanel::design() {
    m_designedFor = {m_workspace.document.model(), m_workspace.document.scenario().starts,
                     m_workspace.document.scenario().ranges};

    m_designer.submit(
        [this, scenario = m_workspace.document.scenario()](const Work& work, const Worker::Deliver& deliver) {
            deliver([this, design = designController(scenario, work)] {
                if (design.scenario) {
                    m_workspace.document.edit(QObject::tr("Design a controller"), [&design](Scenario& present) {
                        present.model = design.scenario->model;
                        present.starts = design.scenario->starts;
                        present.ranges = design.scenario->ranges;
                        present.sweep.axes = design.scenario->sweep.axes;
                        widenSweepToPresent(present);
                        present.view.gRange.reset(); // the new gains can be of quite another size
                    });
                }
                emit m_workspace.noticed({asText(design.explanation), design.scenario ? Tone::Plain : Tone::Bad});
            });
        });
}

} // namespace

void fillConditions(Fold& fold, Workspace& workspace) {
    fold.setBody(new ConditionsPanel(fold, workspace));
}

} // namespace gainplane
