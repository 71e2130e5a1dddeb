#include "ui/panels/PageParts.h"

#include "core/io/GameReader.h"
#include "core/support/NumberReader.h"
#include "ui/document/Edits.h"
#include "ui/document/Strings.h"
#include "ui/panels/ModelSlider.h"
#include "ui/widgets/Entry.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

#include <QGridLayout>
#include <QToolButton>

namespace gainplane {

namespace {

/// A column of the table of groups.
struct GroupColumn {
    const char* heading; ///< This and the tip still have to go through QObject::tr.
    const char* tip;
    int stretch;
    void (*read)(Group&, const std::string& text);
    QString (*write)(const Group&);
};

/// `30 %` is read as 0.3.
double readPart(const std::string& text) {
    const std::string typed = trimmed(text);
    return typed.ends_with('%') ? readNumber(typed.substr(0, typed.size() - 1)) / 100 : readNumber(typed);
}

constexpr std::array groupColumns{
    GroupColumn{QT_TRANSLATE_NOOP("QObject", "name"),
                QT_TRANSLATE_NOOP("QObject", "What the plots call this group."), 7,
                [](Group& group, const std::string& text) { group.name = text; },
                [](const Group& group) { return asText(group.name); }},
    GroupColumn{
        QT_TRANSLATE_NOOP("QObject", "share"),
        QT_TRANSLATE_NOOP("QObject", "Its part of those who are not committed. The shares are scaled to sum to 1."),
        4, [](Group& group, const std::string& text) { group.share = checkedGroupShare(readPart(text)); },
        [](const Group& group) { return fieldText(group.share); }},
    GroupColumn{QT_TRANSLATE_NOOP("QObject", "reach"),
                QT_TRANSLATE_NOOP("QObject", "The part of the incentive that gets to it, from 0 to 1."), 4,
                [](Group& group, const std::string& text) { group.reach = checkedReach(readPart(text)); },
                [](const Group& group) { return fieldText(group.reach); }},
    GroupColumn{QT_TRANSLATE_NOOP("QObject", "own game"),
                QT_TRANSLATE_NOOP("QObject", "Its payoffs a, b, c, d. Leave this empty for the game above."), 10,
                [](Group& group, const std::string& text) {
                    group.game = trimmed(text).empty() ? std::nullopt : std::optional(readGame(text).game);
                },
                [](const Group& group) { return group.game ? payoffsText(*group.game) : QString(); }}};

/// The row hides while the population has no group with this index.
void addGroupRow(QGridLayout& table, std::size_t index, Workspace& workspace, Text* error) {
    Document& document = workspace.document;
    const int line = static_cast<int>(index) + 1;
    auto* swatch = new QLabel;
    swatch->setFixedWidth(narrowGap);
    table.addWidget(swatch, line, 0);

    std::array<Entry*, groupColumns.size()> entries{};
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const auto read = [index, i](Scenario& scenario, const std::string& text) {
            if (std::vector<Group>& groups = scenario.model.population.groups; index < groups.size())
                groupColumns[i].read(groups[index], text);
        };
        entries[i] = makeScenarioEntry(document, QObject::tr("Change a group"), error, read);
        entries[i]->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        introduce(entries[i], filled(QObject::tr("group %1 %2"), line, QObject::tr(groupColumns[i].heading)),
                  QObject::tr(groupColumns[i].tip));
        table.addWidget(entries[i], line, static_cast<int>(i) + 1);
    }
    entries.front()->setPlaceholderText(filled(QObject::tr("group %1"), line));
    entries.back()->setPlaceholderText(QObject::tr("as above"));

    auto* remove = new QToolButton;
    remove->setText("✕");
    remove->setAutoRaise(true);
    remove->setMaximumWidth(2 * wideGap + narrowGap);
    introduce(remove, filled(QObject::tr("Remove group %1"), line),
              QObject::tr("Removes this group. The last two go together."));
    QObject::connect(remove, &QToolButton::clicked, remove, [&document, index] {
        document.edit(QObject::tr("Remove a group"), [index](Scenario& scenario) { removeGroup(scenario, index); });
    });
    table.addWidget(remove, line, static_cast<int>(entries.size()) + 1);

    const auto tint = [swatch, index, &workspace] { swatch->setPalette(QPalette(workspace.theme().group(index))); };
    swatch->setAutoFillBackground(true);
    tint();
    QObject::connect(&workspace, &Workspace::themeChanged, swatch, tint);
    document.watch(swatch, [=](const Scenario& scenario) {
        const std::vector<Group>& groups = scenario.model.population.groups;
        swatch->setVisible(index < groups.size());
        remove->setVisible(index < groups.size());
        for (std::size_t i = 0; i < entries.size(); ++i) {
            entries[i]->setVisible(index < groups.size());
            if (index < groups.size())
                entries[i]->setValueText(groupColumns[i].write(groups[index]));
        }
    });
}

QWidget* makeGroupTable(Workspace& workspace, Text* error) {
    auto* table = new QGridLayout;
    table->setContentsMargins({});
    table->setSpacing(narrowGap / 2);
    for (int place = 1; const GroupColumn& column : groupColumns) {
        auto* heading = new Text(Tone::Muted, Text::SingleLine);
        heading->setRelativeSize(smallSize);
        heading->setText(QObject::tr(column.heading));
        table->addWidget(heading, 0, place);
        table->setColumnStretch(place++, column.stretch);
    }

    // The rows need their parent before they are shown.
    QWidget* whole = boxed(table);
    for (std::size_t index = 0; index < mostGroups; ++index)
        addGroupRow(*table, index, workspace, error);
    return whole;
}

QString summaryOfGroups(const Population& population) {
    QStringList facts;
    if (!population.groups.empty())
        facts << filled(QObject::tr("%1 groups"), population.groups.size());
    if (population.revision().hasCommitted())
        facts << filled(QObject::tr("%1 % committed"),
                        prettyNumber(100 * (population.committed1 + population.committed2), 3));
    return facts.empty() ? QObject::tr("everyone alike") : facts.join(", ");
}

} // namespace

void fillGroups(Fold& fold, Workspace& workspace) {
    Document& document = workspace.document;
    auto* sides = new Text(Tone::Muted, Text::SingleLine);
    sides->setRelativeSize(smallSize);
    QBoxLayout* layout =
        column({sides, makeSlider(Setting::Committed1, workspace), makeSlider(Setting::Committed2, workspace)});
    Text* error = makeErrorLine();
    QWidget* table = makeGroupTable(workspace, error);
    QPushButton* add = makeButton(
        QObject::tr("Add a group"), QObject::tr("Gives some people another game, or less of the incentive."),
        [&document, error] {
            showRefusalIn(*error, [&document] { document.editOrThrow(QObject::tr("Add a group"), addGroup); });
        });
    layout->addLayout(column({table, error, row({add, {}})}));
    fold.setBody(boxed(layout));
    setTopic(&fold, "groups");

    document.watch(&fold, [=, &fold](const Scenario& scenario) {
        const Population& population = scenario.model.population;
        sides->setText(
            filled(QObject::tr("z₁ always %1, z₂ always %2"), scenario.actionName(0), scenario.actionName(1)));
        table->setVisible(!population.groups.empty());
        add->setText(population.groups.empty() ? QObject::tr("Split into groups") : QObject::tr("Add a group"));
        fold.setSummary(summaryOfGroups(population));
    });
}

} // namespace gainplane
