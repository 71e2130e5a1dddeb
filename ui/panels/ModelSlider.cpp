#include "ui/panels/ModelSlider.h"

#include "core/support/Numerics.h"
#include "core/theorems/Pivot.h"
#include "ui/document/Strings.h"
#include "ui/widgets/Layouts.h"
#include "ui/widgets/SettingSlider.h"

namespace gainplane {
namespace {

/// Values of a setting at which the behaviour changes, or between which it is as wanted.
struct Mark {
    std::optional<Range> values;
    QString meaning;
};

Mark markOf(Setting setting, const Analysis& analysis) {
    const auto above = [](double value, const QString& pattern) {
        return Mark{Range{value, value},
                    filled(pattern, prettyNumber(roundBothWays(roundToDigits(value, 12), 3).high, 3))};
    };

    if (setting == Setting::P && analysis.criticalP)
        return above(*analysis.criticalP, QObject::tr("oscillates above %1"));
    if (setting == Setting::P && analysis.verdict.leastP)
        return above(*analysis.verdict.leastP, QObject::tr("guaranteed above %1"));
    if ((setting == Setting::Committed1 || setting == Setting::Committed2) && analysis.tippingShare)
        return above(setting == Setting::Committed1 ? *analysis.tippingShare : 1 - *analysis.tippingShare,
                     QObject::tr("tips the rest above %1"));
    if (setting == Setting::Pivot && analysis.workingPivots)
        return {analysis.workingPivots, asText(describeWorkingPivots(*analysis.workingPivots))};

    if (const auto& margins = analysis.margins;
        margins && (setting == Setting::Delay || setting == Setting::Period)) {
        if (const auto margin = setting == Setting::Delay ? margins->delay : margins->period)
            return {Range{*margin, *margin}, filled(QObject::tr("stable up to %1"), Margins::text(*margin))};
    }

    return {};
}

} // namespace

QWidget* makeSlider(Setting setting, Workspace& workspace) {
    auto* slider = new SettingSlider(setting, workspace.document);
    QObject::connect(&workspace, &Workspace::sceneChanged, slider, [setting, &workspace, slider] {
        const ExplorationPtr& exploration = workspace.results.exploration();
        const bool isKnown = exploration && !workspace.prediction.hidesAnswers();
        const Mark mark = isKnown ? markOf(setting, exploration->analysis) : Mark();
        slider->setMark(mark.values, mark.meaning);
    });

    return slider;
}

QBoxLayout* makeSliders(Section section, Workspace& workspace) {
    QBoxLayout* sliders = column({});
    for (const Setting setting : settingsInOrderShown(section))
        if (rowOf(setting).slider && setting != Setting::Target && setting != Setting::Band &&
            setting != Setting::Runs)
            sliders->addWidget(makeSlider(setting, workspace));
    return sliders;
}

} // namespace gainplane
