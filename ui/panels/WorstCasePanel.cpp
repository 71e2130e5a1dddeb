#include "ui/panels/PageParts.h"

#include "core/support/Numerics.h"
#include "ui/document/Strings.h"
#include "ui/plots/RangeLayers.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

#include <QPushButton>

namespace gainplane {

namespace {

QString describeWorstRun(const RangeView::WorstRun& run, const Box& box) {
    QStringList facts;
    if (!run.found.measures.reached())
        facts << filled(QObject::tr("outcome “%1”"), outcomeNames[run.found.measures.outcome]);
    for (const Measure measure : run.measures)
        facts << filled("%1 %2", measureTitles[measure], prettyNumber(run.found.measures[measure].value_or(0), 3));

    // The button takes over every digit, so the text can do with a few.
    Case brief = run.found.at;
    for (auto& entry : brief.values)
        entry.second = roundToDigits(entry.second, 4);
    return filled(QObject::tr("%1\nat %2"), facts.join(", "), box.describe(brief));
}

QString summaryOfWorst(const RangeView* view) {
    if (view == nullptr || view->worstRuns.empty())
        return "…";

    switch (view->worstRuns.front().found.measures.outcome) {
    case Outcome::Reached: return QObject::tr("all cases tried reach it");
    case Outcome::Unsettled: return QObject::tr("a case is unsettled");
    default: return QObject::tr("a case misses");
    }
}

} // namespace

void fillWorstCase(Fold& fold, Workspace& workspace) {
    QBoxLayout* rows = column({});
    std::vector<std::pair<QWidget*, Text*>> lines;
    for (std::size_t index = 0; index <= measureTable.size(); ++index) {
        const auto go = [&workspace, index] {
            const Scene scene = workspace.scene();
            if (const RangeView* view = rangeViewOf(scene); view != nullptr && index < view->worstRuns.size())
                workspace.goTo(view->worstRuns[index].found.at);
        };
        auto* text = named("worstCase", new Text);
        QPushButton* button = makeButton(
            QObject::tr("Go"), QObject::tr("Makes this case the present one. So does a click on its curve."), go,
            filled(QObject::tr("Go to worst case %1"), index + 1));
        button->setMaximumWidth(4 * button->fontMetrics().height());
        rows->addWidget(lines.emplace_back(boxed(row({{text, 1}, button})), text).first);
    }

    auto* remark = new Text(Tone::Muted);
    fold.setBody(boxed(column({rows, remark})));
    fold.setApplies(false);
    setTopic(&fold, "worst");

    QObject::connect(&workspace, &Workspace::sceneChanged, &fold, [=, &fold, &workspace] {
        const Scene scene = workspace.scene();
        const Scenario& scenario = workspace.document.scenario();
        fold.setApplies(!scenario.ranges.empty() && !scenario.starts.empty() && !scene.hidesAnswers);
        if (!fold.applies())
            return;

        const RangeView* view = rangeViewOf(scene);
        for (std::size_t index = 0; index < lines.size(); ++index) {
            const bool isUsed = view != nullptr && index < view->worstRuns.size();
            lines[index].first->setVisible(isUsed);
            if (isUsed)
                lines[index].second->setText(describeWorstRun(view->worstRuns[index], view->box));
        }
        fold.setSummary(summaryOfWorst(view != nullptr && view->isOf(scenario) ? view : nullptr));
        remark->setOrHide(view != nullptr && view->isOfCorners
                              ? QObject::tr("Under chance only the corners are tried, and these are means.")
                              : "");
    });
}

void fillPlan(Fold& fold, Workspace& workspace) {
    auto* text = named("plan", new Text(Tone::Plain, Text::Selectable));
    fold.setBody(text);
    fold.setApplies(false);
    setTopic(&fold, "plan");

    QObject::connect(&workspace, &Workspace::sceneChanged, &fold, [text, &fold, &workspace] {
        const Scene scene = workspace.scene();
        const RangeView* view = rangeViewOf(scene);
        fold.setApplies(scene.shows(Layer::Plan) && view != nullptr && !view->plans.empty());
        if (view == nullptr || !fold.applies())
            return;

        const std::size_t selected = scene.selected.runAmong(view->plans.size()).value_or(0);
        const PlanComparison& plan = view->plans[selected].comparison;
        const QString message = asText(plan.message());
        text->setText(view->box.starts.size() > 1
                          ? filled(QObject::tr("From (%1, %2): %3"), plan.start.x, plan.start.g, message)
                          : message);
        fold.setSummary(plan.effort ? filled(QObject::tr("effort %1"), prettyNumber(*plan.effort, 3))
                                    : QObject::tr("none"));
    });
}

} // namespace gainplane
