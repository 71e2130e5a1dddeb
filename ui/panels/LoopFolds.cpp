#include "ui/panels/LoopFolds.h"

#include "ui/document/Strings.h"
#include "ui/panels/ModelSlider.h"
#include "ui/widgets/Fold.h"
#include "ui/widgets/Layouts.h"

#include <QComboBox>
#include <QPushButton>

namespace gainplane {
namespace {

QString summaryOf(const Population& population) {
    const Protocol& protocol = *population.protocol;
    return qconcat("infinite, ", &protocol == Population().protocol ? protocol.habit : protocol.name,
                   population.mutation > 0 ? ", mutating" : "");
}

QComboBox* makeProtocolChoice(Document& document) {
    auto* box = new QComboBox;
    introduce(box, "protocol", "The rule by which people switch between the actions.");
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    for (const Protocol& protocol : protocols) {
        box->addItem(qconcat(protocol.name, ": ", protocol.habit));
        box->setItemData(box->count() - 1, qconcat(protocol.purpose, "."), Qt::ToolTipRole);
    }

    QObject::connect(box, &QComboBox::activated, &document, [&document](int index) {
        document.edit("Change the protocol", [index](Scenario& scenario) {
            scenario.model.population.protocol = &protocols.at(static_cast<std::size_t>(index));
        });
    });

    const auto follow = [box, &document] {
        box->setCurrentIndex(static_cast<int>(indexOf(*document.model().population.protocol).value_or(0)));
    };
    QObject::connect(&document, &Document::changed, box, follow);
    follow();
    return box;
}

} // namespace

QWidget* makeLoopFolds(Workspace& workspace) {
    Document& document = workspace.document;

    auto* population =
        new Fold("Population", "How people revise their action.",
                 boxed(column({makeProtocolChoice(document), makeSliders(Section::Population, workspace)})));

    auto* back = new QPushButton("Back to the ideal loop");
    introduce(back, back->text(), "Returns to the loop of the paper, in which the theorems hold.");
    QObject::connect(back, &QPushButton::clicked, &document, [&document] {
        document.edit("Return to the ideal loop",
                      [](Scenario& scenario) { scenario.model = idealOf(scenario.model); });
    });

    QWidget* folds = boxed(column({population, back}, 2), {0, 4, 0, 0});
    const auto follow = [&document, population, back] {
        population->setSummary(summaryOf(document.model().population));
        back->setHidden(idealCoverage.covers(document.model()));
    };
    const auto openThoseInUse = [&document, population] {
        population->setOpen(document.model().population != Population());
    };

    QObject::connect(&document, &Document::changed, folds, follow);
    QObject::connect(&document, &Document::replaced, folds, openThoseInUse);
    follow();
    openThoseInUse();
    return folds;
}

} // namespace gainplane
