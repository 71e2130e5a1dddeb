#include "ui/panels/PageParts.h"

#include "ui/document/Edits.h"
#include "ui/document/GameWords.h"
#include "ui/document/Strings.h"
#include "ui/panels/ControllerEditor.h"
#include "ui/panels/ModelSlider.h"
#include "ui/panels/PayoffEditor.h"
#include "ui/panels/PopulationChoices.h"
#include "ui/widgets/Labels.h"
#include "ui/widgets/Layouts.h"

#include <QPushButton>

namespace gainplane {

void fillPayoffs(Fold& fold, Workspace& workspace) {
    fold.setBody(makePayoffEditor(workspace));
    workspace.document.watch(&fold, [&fold](const Scenario& scenario) {
        fold.setSummary(describeClass(scenario.model.game, scenario));
    });
}

void fillControls(Fold& fold, Workspace& workspace) {
    Document& document = workspace.document;
    QBoxLayout* layout = column({});

    // Each control hides itself where it does not apply, so it gets a box that hides where it is not asked for.
    const auto addBoxed = [layout](QWidget* control) {
        QWidget* box = boxed(column({control}));
        layout->addWidget(box);
        return box;
    };

    std::map<Setting, QWidget*> sliders{{Setting::Target, addBoxed(makeSlider(Setting::Target, workspace))}};
    std::map<Part, QWidget*> parts;
    parts[Part::Controller] = addBoxed(makeControllerEditor(document));
    parts[Part::Protocol] = addBoxed(makeProtocolChoice(document));
    parts[Part::Network] = addBoxed(makeNetworkChoice(workspace));
    for (const SettingRow& row : settingTable)
        if (row.slider && !sliders.contains(row.id))
            sliders[row.id] = addBoxed(makeSlider(row.id, workspace));
    parts[Part::Pin] = addBoxed(makeButton(QObject::tr("Pin these runs"),
                                           QObject::tr("Freezes them, to compare them with the next controller."),
                                           [&document] { document.edit(QObject::tr("Pin"), pinTrajectories); }));
    fold.setBody(boxed(layout));

    // A slider that is dragged back to its default stays until the next step, so that it can be dragged out again.
    const auto show = [=, &workspace](bool keepsSliders) {
        const StepParts shown = workspace.partsShown();
        for (const auto& [part, box] : parts)
            box->setVisible(shown.has(part));
        for (const auto& [setting, box] : sliders)
            box->setVisible(shown.sliders.contains(setting) || (keepsSliders && !box->isHidden()));
    };
    show(false);
    QObject::connect(&document, &Document::changed, &fold, [show] { show(true); });
    QObject::connect(&document, &Document::replaced, &fold, [show] { show(false); });
}

} // namespace gainplane
