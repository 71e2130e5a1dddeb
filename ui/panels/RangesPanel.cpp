#include "ui/panels/PageParts.h"

#include "ui/document/Edits.h"
#include "ui/document/Strings.h"
#include "ui/widgets/Entry.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"
#include "ui/widgets/ToolButton.h"

#include <QMenu>
#include <QPushButton>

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

/// What is least often known comes first.
std::vector<Setting> settingsWithoutRange(const Scenario& scenario) {
    std::vector<Setting> settings;
    for (const Section section : {Section::Game, Section::Start, Section::Limits, Section::Population,
                                  Section::Network, Section::Controller, Section::Scenario})
        for (const Setting setting : settingsIn(section))
            if (canBeRanged(setting) && rowOf(setting).isInUse(scenario.model) &&
                !scenario.ranges.contains(setting))
                settings.push_back(setting);
    return settings;
}

QPushButton* makeRangeAdder(Document& document, Text* error) {
    auto* adder = new QPushButton(QObject::tr("Add a range"));
    introduce(adder, adder->text(),
              QObject::tr("Says that a setting is not known exactly. You can also type a range into its own field, "
                          "or drag along its slider with Shift."));
    auto* menu = new QMenu(adder);
    adder->setMenu(menu);

    QObject::connect(menu, &QMenu::aboutToShow, menu, [=, &document] {
        menu->clear();
        for (const Setting setting : settingsWithoutRange(document.scenario())) {
            const auto add = [setting](Scenario& scenario) {
                setRange(scenario, setting, suggestedRange(scenario, setting));
            };
            menu->addAction(asText(labelOf(setting)), menu, [=, &document] {
                showRefusalIn(*error, [&] { document.editOrThrow(QObject::tr("Add a range"), add); });
            });
        }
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
    fold.setBody(boxed(column({rows, row({makeRangeAdder(document, error), {}}), error, caveats})));
    setTopic(&fold, "ranges");

    document.watch(&fold, [&fold, caveats](const Scenario& scenario) {
        QStringList symbols;
        for (const auto& entry : scenario.ranges)
            symbols << asText(rowOf(entry.first).symbol);
        fold.setSummary(symbols.empty() ? QObject::tr("all is known exactly") : symbols.join(", "));

        QStringList sentences;
        for (const std::string& caveat : caveatsOfRanges(scenario.ranges, scenario.model, scenario.starts))
            sentences << (caveat.starts_with("the ") ? fullSentence(caveat) : asText(caveat) + '.');
        caveats->setOrHide(sentences.join(' '));
    });
}

} // namespace gainplane
