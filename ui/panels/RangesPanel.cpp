#include "ui/panels/PageParts.h"

#include "ui/document/Edits.h"
#include "ui/document/Strings.h"
#include "ui/widgets/Entry.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"
#include "ui/widgets/ToolButton.h"

#include <QComboBox>

namespace gainplane {

namespace {

/// The row hides while the setting has no range.
QWidget* makeRangeRow(Setting setting, Document& document, Text* error) {
    const auto read = [setting](Scenario& scenario, const std::string& text) {
        const auto range = readInterval(text);
        if (!range)
            throw InputError(QObject::tr("a range needs a low and a high end, such as 0.8 to 1.3").toStdString());
        setRange(scenario, setting, *range);
    };
    Entry* ends = makeScenarioEntry(document, QObject::tr("Change a range"), error, read);
    introduce(ends, filled(QObject::tr("range of %1"), settingNames[setting]),
              QObject::tr("As 0.8 to 1.3, or as 1 ± 0.2."));

    auto* remove = new ToolButton("close", filled(QObject::tr("Remove the range of %1"), settingNames[setting]));
    remove->setShowsWord(false);
    remove->setFocusPolicy(Qt::TabFocus);
    remove->setToolTip(remove->text());
    QObject::connect(remove, &QToolButton::clicked, remove, [&document, setting] {
        document.edit(QObject::tr("Remove a range"),
                      [setting](Scenario& scenario) { scenario.ranges.erase(setting); });
    });

    auto* label = new Text(Tone::Plain, Text::SingleLine);
    label->setText(asText(labelOf(setting)));
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QWidget* whole = boxed(row({{label, 2}, {ends, 3}, remove}, narrowGap));
    document.watch(whole, [=](const Scenario& scenario) {
        const auto range = scenario.ranges.find(setting);
        if (range == scenario.ranges.end() || whole->parentWidget() != nullptr)
            whole->setHidden(range == scenario.ranges.end());
        if (range != scenario.ranges.end())
            ends->setValueText(intervalText(range->second));
    });
    return whole;
}

QComboBox* makeRangeAdder(Document& document, Text* error) {
    auto* adder = new QComboBox;
    introduce(adder, QObject::tr("Add a range"),
              QObject::tr("Says that a setting is not known exactly. You can also type a range into its own field, "
                          "or drag along its slider with Shift."));
    adder->setPlaceholderText(QObject::tr("Add a range…"));
    adder->setMaxVisibleItems(static_cast<int>(settingTable.size()));

    QObject::connect(adder, &QComboBox::activated, adder, [=, &document](int index) {
        const auto setting = static_cast<Setting>(adder->itemData(index).toInt());
        const auto add = [setting](Scenario& scenario) {
            setRange(scenario, setting, suggestedRange(scenario, setting));
        };
        adder->setCurrentIndex(-1);
        showRefusalIn(*error, [&] { document.editOrThrow(QObject::tr("Add a range"), add); });
    });

    document.watch(adder, [adder, listed = std::vector<Setting>()](const Scenario& scenario) mutable {
        // What is least often known comes first.
        std::vector<Setting> free;
        for (const Section section : {Section::Game, Section::Start, Section::Limits, Section::Population,
                                      Section::Network, Section::Controller, Section::Scenario})
            for (const Setting setting : settingsIn(section))
                if (canBeRanged(setting) && rowOf(setting).isInUse(scenario.model) &&
                    !scenario.ranges.contains(setting))
                    free.push_back(setting);
        if (std::exchange(listed, free) == free)
            return;

        adder->clear();
        for (const Setting setting : free)
            adder->addItem(asText(labelOf(setting)), static_cast<int>(setting));
    });
    return adder;
}

} // namespace

void fillRanges(Fold& fold, Workspace& workspace) {
    Document& document = workspace.document;
    Text* error = makeErrorLine();
    QBoxLayout* rows = column({});
    for (const Setting setting : settingNames.values())
        if (canBeRanged(setting))
            rows->addWidget(makeRangeRow(setting, document, error));

    auto* caveats = named("rangeCaveats", new Text(Tone::Doubt));
    fold.setBody(boxed(column({rows, makeRangeAdder(document, error), error, caveats})));
    setTopic(&fold, "ranges");

    document.watch(&fold, [&fold, caveats](const Scenario& scenario) {
        QStringList symbols;
        for (const auto& entry : scenario.ranges)
            symbols << asText(rowOf(entry.first).symbol);
        fold.setSummary(symbols.empty() ? QObject::tr("all is known exactly") : symbols.join(", "));

        QStringList sentences;
        for (const std::string& caveat : caveatsOfRanges(scenario.ranges, scenario.model))
            sentences << (caveat.starts_with("the ") ? fullSentence(caveat) : asText(caveat) + '.');
        caveats->setOrHide(sentences.join(' '));
    });
}

} // namespace gainplane
