#include "ui/panels/PayoffEditor.h"

#include "core/io/GameReader.h"
#include "core/model/Relabelling.h"
#include "core/support/Lists.h"
#include "ui/document/GameWords.h"
#include "ui/document/Strings.h"
#include "ui/widgets/Entry.h"
#include "ui/widgets/HelpLink.h"
#include "ui/widgets/Layouts.h"

#include <QApplication>
#include <QGridLayout>
#include <QMessageBox>
#include <QPushButton>

namespace gainplane {

namespace {

constexpr std::array payoffs{Setting::A, Setting::B, Setting::C, Setting::D};

bool holdsSeveralNumbers(const std::string& text) {
    const std::string inner = trimmed(text);
    return inner.find_first_of("[{(;=&\t\n") != std::string::npos || split(inner, ",").size() >= 4 ||
           split(inner, " ").size() >= 4;
}

void adoptReading(Workspace& workspace, const GameReading& reading) {
    const ActionNames oldNames = workspace.document.scenario().actions;
    NamesFate fate = NamesFate::Kept;
    bool lostRanges = false;
    workspace.document.editOrThrow(QObject::tr("Paste payoffs"), [&](Scenario& scenario) {
        fate = replaceGame(scenario, reading.game, reading.actions);
        lostRanges = dropRangesOfOldGame(scenario);
    });

    Notice notice{filled(QObject::tr("The payoffs were read %1."), reading.describe())};
    if (fate == NamesFate::Dropped) {
        notice.text =
            filled(QObject::tr("%1 The old names of the actions may not suit it, and were dropped."), notice.text);
        const auto rename = [oldNames](Scenario& scenario) { scenario.actions = oldNames; };
        notice.alternative = {QObject::tr("Keep the names"),
                              [&workspace, rename] { workspace.document.edit(QObject::tr("Rename"), rename); }};
    }
    if (lostRanges)
        notice.text = filled(QObject::tr("%1 The ranges of the old payoffs were dropped."), notice.text);
    emit workspace.noticed(notice);
}

/// Null if the user cancels.
const GameReading* askForReading(const std::vector<GameReading>& readings) {
    QMessageBox question(QMessageBox::Question, QObject::tr("Paste payoffs"),
                         QObject::tr("These payoffs can be read in two ways. Which is meant?"), QMessageBox::Cancel,
                         QApplication::activeWindow());
    question.setTextFormat(Qt::PlainText);
    QStringList lines;
    std::vector<const QAbstractButton*> buttons;
    for (const GameReading& reading : readings) {
        lines << filled(QObject::tr("%1. Read %2."), buttons.size() + 1, reading.describe());
        buttons.push_back(
            question.addButton(filled(QObject::tr("Reading &%1"), buttons.size() + 1), QMessageBox::AcceptRole));
    }

    if (readings.size() == 1)
        lines << asSentence(filled(QObject::tr("%1. If you mean that, cancel."), readings.front().doubt));
    question.setText(question.text() + "\n\n" + lines.join("\n\n"));
    question.exec();

    const auto clicked = std::ranges::find(buttons, question.clickedButton());
    return clicked == buttons.end() ? nullptr : &readings[static_cast<std::size_t>(clicked - buttons.begin())];
}

/// A label such as "+g" for the payoff with this index. It is hidden unless the controller adds to that payoff.
Text* makeGainMark(Document& document, std::size_t index) {
    auto* mark = new Text(Tone::Good, {Text::Bold, Text::SingleLine});
    QSizePolicy keepsItsRoom(QSizePolicy::Fixed, QSizePolicy::Preferred);
    keepsItsRoom.setRetainSizeWhenHidden(true);
    mark->setSizePolicy(keepsItsRoom);
    mark->setMinimumWidth(0);
    mark->setToolTip(QObject::tr("The controller adds the gain to this payoff."));
    document.watch(mark, [mark, index](const Scenario& scenario) {
        const double below = scenario.model.controller.weightsOn(false)[index];
        const double weight = below != 0 ? below : scenario.model.controller.weightsOn(true)[index];
        const std::string factor = std::abs(weight) == 1 ? "" : prettyNumber(std::abs(weight), 2);
        const QString text = filled(weight < 0 ? "−%1g" : "+%1g", factor);
        mark->setText(weight == 0 ? "+g" : text);
        if (weight == 0 || mark->parentWidget() != nullptr)
            mark->setHidden(weight == 0);
    });
    return mark;
}

/// A dot in the action's colour, as the people who take it are drawn.
QLabel* makeActionDot(Workspace& workspace, std::size_t action) {
    auto* dot = new QLabel("●");
    const auto follow = [dot, action, &workspace] {
        QPalette colours;
        colours.setColor(QPalette::WindowText, workspace.theme().action(action));
        dot->setPalette(colours);
    };
    QObject::connect(&workspace, &Workspace::themeChanged, dot, follow);
    follow();
    return dot;
}

Text* makeActionLabel(Document& document, std::size_t action, Qt::Alignment alignment) {
    auto* label = new Text(Tone::Muted, Text::SingleLine);
    label->setAlignment(alignment);
    document.watch(label, [label, action](const Scenario& scenario) {
        const QString name = asText(scenario.actionName(action)).simplified();
        const QFontMetrics metrics = label->fontMetrics();
        label->setText(metrics.elidedText(name, Qt::ElideRight, metrics.horizontalAdvance("000000000")));
        label->setToolTip(literalTip(filled(QObject::tr("Action %1: %2"), action + 1, name)));
    });
    return label;
}

/// The field for one payoff, which follows the document and takes a whole matrix too.
Entry* makePayoffEntry(Workspace& workspace, Setting payoff, Text* error) {
    const auto apply = [&workspace, payoff](const std::string& text, Gesture gesture) {
        if (holdsSeveralNumbers(text)) {
            pastePayoffs(workspace, text);
            return;
        }

        const auto edit = [&](Scenario& scenario) { readSettingInto(scenario, payoff, text); };
        workspace.document.editOrThrow(QObject::tr("Change a payoff"), edit, gesture);
    };

    auto* entry = new Entry(apply, error);
    entry->setAlignment(Qt::AlignCenter);
    entry->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    entry->interceptPaste([&workspace](const std::string& text) {
        if (holdsSeveralNumbers(text))
            pastePayoffs(workspace, text);
        return holdsSeveralNumbers(text);
    });

    introduce(entry, filled(QObject::tr("payoff %1"), settingNames[payoff]),
              filled(QObject::tr("%1. A range such as 0.8 to 1.3, or a whole matrix, can go here too."),
                     rowOf(payoff).help));

    workspace.document.watch(entry, [entry, payoff](const Scenario& scenario) {
        entry->setNumber(valueOf(payoff, scenario.model));
        entry->setBand(rangeOf(payoff, scenario));
    });
    return entry;
}

} // namespace

QWidget* makePayoffEditor(Workspace& workspace) {
    Document& document = workspace.document;
    Text* error = makeErrorLine();
    auto* grid = new QGridLayout;
    grid->setVerticalSpacing(narrowGap);
    grid->setHorizontalSpacing(wideGap);

    for (std::size_t i = 0; i < payoffs.size(); ++i) {
        auto* symbol = new QLabel(asText(rowOf(payoffs[i]).symbol));
        Entry* entry = makePayoffEntry(workspace, payoffs[i], error);
        grid->addLayout(row({symbol, {entry, 1}, makeGainMark(document, i)}, 2), 1 + static_cast<int>(i / 2),
                        1 + static_cast<int>(i % 2));
    }
    std::array<Text*, 2> rowNames{};
    for (std::size_t action = 0; action < 2; ++action) {
        const int place = 1 + static_cast<int>(action);
        rowNames[action] = makeActionLabel(document, action, Qt::AlignLeft | Qt::AlignVCenter);
        grid->addLayout(row({makeActionDot(workspace, action), rowNames[action], {}}, narrowGap), place, 0);
        grid->addWidget(makeActionLabel(document, action, Qt::AlignCenter), 0, place);
        grid->setColumnStretch(place, 1);
    }

    auto* gameClass = named("gameClass", new Text);
    auto* nash = new Text(Tone::Muted);
    nash->setToolTip(
        QObject::tr("Nash equilibria: pairs of actions from which neither player gains by changing alone."));
    // This is connected after the labels of the actions, so their shortened texts are up to date.
    document.watch(nash, [=](const Scenario& scenario) {
        const std::string equilibria = describeNashEquilibria(
            scenario.model.game, rowNames[0]->text().toStdString(), rowNames[1]->text().toStdString());
        gameClass->setText(describeClass(scenario.model.game, scenario));
        nash->setText(filled(QObject::tr("Nash: %1"), equilibria));
    });
    QObject::connect(&workspace, &Workspace::themeChanged, nash,
                     [&workspace, nash] { nash->setHidden(workspace.isPresenting()); });

    QWidget* editor = boxed(column({grid, error, column({gameClass, nash}, 0)}));
    setTopic(editor, "game");
    return editor;
}

bool pastePayoffs(Workspace& workspace, const std::string& text) {
    const std::vector<GameReading> readings = readingsOfGame(text);
    const GameReading* chosen =
        readings.size() == 1 && readings.front().doubt.empty() ? &readings.front() : askForReading(readings);
    if (chosen != nullptr)
        adoptReading(workspace, *chosen);
    return chosen != nullptr;
}

} // namespace gainplane
