#include "ui/panels/PageParts.h"

#include "core/io/ScenarioReader.h"
#include "ui/document/Strings.h"
#include "ui/panels/AxisEditor.h"
#include "ui/widgets/Entry.h"
#include "ui/widgets/Layouts.h"

#include <QCheckBox>

namespace gainplane {

void fillAxes(Fold& fold, Workspace& workspace) {
    Document& document = workspace.document;
    const auto readFirstStart = [](Scenario& scenario, const std::string& text) {
        scenario.starts.resize(std::max<std::size_t>(scenario.starts.size(), 1));
        const Start typed = readStart(text);
        scenario.starts.front() = {typed.x, typed.g, scenario.starts.front().backward};
    };
    Text* error = makeErrorLine();
    Entry* start = makeScenarioEntry(document, QObject::tr("Move a start"), error, readFirstStart);
    introduce(start, QObject::tr("Swept start"),
              QObject::tr("Where every cell's run begins: the scenario's first start."));

    auto* allStarts = new QCheckBox(QObject::tr("the worst over all starts"));
    introduce(allStarts, QObject::tr("All starts"),
              QObject::tr("Makes the maps and the search hold for every start, and not only the first."));
    QObject::connect(allStarts, &QCheckBox::clicked, allStarts, [&document](bool on) {
        document.edit(QObject::tr("Choose the starts"),
                      [on](Scenario& scenario) { scenario.sweep.usesAllStarts = on; });
    });

    const AxesSource axes{
        [](const Scenario& scenario) { return axesInForce(scenario); },
        [](Scenario& scenario, const std::vector<SweepAxis>& chosen) { scenario.sweep.axes = chosen; }};
    fold.setBody(
        boxed(column({makeAxisEditor(QObject::tr("first axis"), 0, axes, document),
                      makeAxisEditor(QObject::tr("second axis"), 1, axes, document),
                      row({new QLabel(QObject::tr("from the start (x, g)")), {start, 1}}), allStarts, error})));

    document.watch(&fold, [&fold, start, allStarts](const Scenario& scenario) {
        const SweepPlan plan = SweepRequest::of(scenario).plan;
        start->setValueText(fieldText(plan.start.x) + ", " + fieldText(plan.start.g));

        allStarts->setChecked(scenario.sweep.usesAllStarts);
        allStarts->setHidden(scenario.starts.size() < 2 && !scenario.sweep.usesAllStarts);

        QStringList labels;
        for (const SweepAxis& axis : plan.axes)
            labels << asText(labelOf(axis.setting));
        fold.setSummary(labels.join(", "));
    });
}

} // namespace gainplane
