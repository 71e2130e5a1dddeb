#include "ui/panels/PayoffEditor.h"

#include "core/io/GameReader.h"
#include "core/model/Relabelling.h"
#include "core/support/NumberReader.h"
#include "ui/document/GameWords.h"
#include "ui/document/Strings.h"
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
    workspace.document.editOrThrow(QObject::tr("Paste payoffs"), [&](Scenario& scenario) {
        fate = replaceGame(scenario, reading.game, reading.actions);
    });

    Notice notice{filled(QObject::tr("The payoffs were read %1."), reading.describe())};
    if (fate == NamesFate::Dropped) {
        notice.text = filled(QObject::tr("%1 The names of the actions went with the old game."), notice.text);
        const auto rename = [oldNames](Scenario& scenario) { scenario.actions = oldNames; };
        notice.alternative = {QObject::tr("Keep the names"),
                              [&workspace, rename] { workspace.document.edit(QObject::tr("Rename"), rename); }};
    }
    emit workspace.noticed(notice);
}

QString markFor(double weight) {
    if (weight == 0)
        return {};
    return filled("%1%2g", weight > 0 ? "+" : "−", std::abs(weight) == 1 ? "" : briefNumber(std::abs(weight), 2));
}

} // namespace

PayoffEditor::PayoffEditor(Workspace& workspace) : m_document(workspace.document) {
    auto* grid = new QGridLayout;
    grid->setVerticalSpacing(3);
    grid->setHorizontalSpacing(9);
    grid->setContentsMargins(0, 0, 0, 4);

    for (std::size_t i = 0; i < payoffs.size(); ++i) {
        const int line = static_cast<int>(i / 2);
        const int place = static_cast<int>(i % 2);
        Entry* entry = makePayoffEntry(workspace, payoffs[i], m_error);
        m_marks[i] = new Text(Tone::Good, {Text::Bold, Text::SingleLine});
        m_marks[i]->setToolTip(tr("The controller adds the gain to this payoff."));
        grid->addLayout(row({new QLabel(asText(rowOf(payoffs[i]).symbol)), {entry, 1}, m_marks[i]}, 2), 1 + line,
                        1 + place);
        m_names[i] = new Text(Tone::Muted, Text::SingleLine);
        m_names[i]->setAlignment(line == 0 ? Qt::AlignLeft | Qt::AlignVCenter : Qt::AlignCenter);
        grid->addWidget(m_names[i], line == 0 ? 1 + place : 0, line == 0 ? 0 : 1 + place);
        grid->setColumnStretch(1 + place, 1);
    }

    m_nash->setToolTip(tr("Nash equilibria: pairs of actions from which neither player gains by changing alone."));
    setLayout(column({grid, m_error, m_class, m_nash}, 2));

    connect(&m_document, &Document::changed, this, &PayoffEditor::follow);
    follow();
}

Entry* makePayoffEntry(Workspace& workspace, Setting payoff, Text* error) {
    const auto apply = [&workspace, payoff](const std::string& text, Gesture gesture) {
        if (holdsSeveralNumbers(text))
            return pastePayoffs(workspace, text);

        const auto edit = [&](Scenario& scenario) {
            assign(payoff, checked(payoff, readNumber(text)), scenario.model);
        };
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
              filled(QObject::tr("%1; a whole matrix can be pasted here."), rowOf(payoff).help));

    workspace.document.watch(
        entry, [entry, payoff](const Scenario& scenario) { entry->setNumber(valueOf(payoff, scenario.model)); });
    return entry;
}

void PayoffEditor::follow() {
    const Scenario& scenario = m_document.scenario();
    const Model& model = scenario.model;
    const Weights below = model.controller.weightsOn(false);
    const Weights above = model.controller.weightsOn(true);

    for (std::size_t i = 0; i < payoffs.size(); ++i) {

        m_marks[i]->setText(markFor(below[i] != 0 ? below[i] : above[i]));
        m_marks[i]->setMinimumWidth(
            m_marks[i]->fontMetrics().horizontalAdvance(m_marks[i]->text().isEmpty() ? "+g" : m_marks[i]->text()));
        const QString name = asText(scenario.actionName(i % 2)).simplified();
        m_names[i]->setText(
            fontMetrics().elidedText(name, Qt::ElideRight, fontMetrics().horizontalAdvance("00000000000")));
        m_names[i]->setToolTip(literalTip(filled(tr("Action %1: %2"), i % 2 + 1, name)));
    }

    m_class->setText(describeClass(model.game, scenario));
    m_nash->setText(filled(tr("Nash: %1"), describeNashEquilibria(model.game, m_names[0]->text().toStdString(),
                                                                  m_names[1]->text().toStdString())));
}

void pastePayoffs(Workspace& workspace, const std::string& text) {
    const std::vector<GameReading> readings = readingsOfGame(text);
    if (readings.size() == 1 && readings.front().doubt.empty())
        return adoptReading(workspace, readings.front());

    QMessageBox question(QMessageBox::Question, QObject::tr("Paste payoffs"),
                         QObject::tr("These payoffs can be read in two ways. Which is meant?"), QMessageBox::Cancel,
                         QApplication::activeWindow());
    if (readings.size() == 1)
        question.setInformativeText(
            asSentence(filled(QObject::tr("%1. If you mean that, cancel."), readings.front().doubt)));

    std::vector<const QAbstractButton*> buttons;
    buttons.reserve(readings.size());
    for (const GameReading& reading : readings)
        buttons.push_back(question.addButton(literalMenuText(filled(QObject::tr("Read %1"), reading.describe())),
                                             QMessageBox::AcceptRole));

    question.exec();
    for (std::size_t i = 0; i < readings.size(); ++i)
        if (question.clickedButton() == buttons[i])
            adoptReading(workspace, readings[i]);
}

} // namespace gainplane
