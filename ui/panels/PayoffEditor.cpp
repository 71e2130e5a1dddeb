#include "ui/panels/PayoffEditor.h"

#include "core/support/NumberReader.h"
#include "ui/document/Strings.h"
#include "ui/widgets/Layouts.h"

#include <QGridLayout>

namespace gainplane {

namespace {

constexpr std::array payoffs{Setting::A, Setting::B, Setting::C, Setting::D};

QString markFor(double weight) {
    if (weight == 0)
        return {};
    return qsay(weight > 0 ? "+" : "−", std::abs(weight) == 1 ? "" : briefNumber(std::abs(weight), 2), "g");
}

} // namespace

PayoffEditor::PayoffEditor(Document& document, QWidget* parent) : QWidget(parent), m_document(document) {
    auto* grid = new QGridLayout;
    grid->setVerticalSpacing(3);
    grid->setHorizontalSpacing(9);
    grid->setContentsMargins(0, 0, 0, 4);
    for (std::size_t i = 0; i < payoffs.size(); ++i) {
        const int line = static_cast<int>(i / 2);
        const int place = static_cast<int>(i % 2);
        m_entries[i] = makeEntry(payoffs[i]);
        m_marks[i] = new Text(Tone::Good);
        m_marks[i]->setBold();
        m_marks[i]->setWordWrap(false);
        m_marks[i]->setToolTip("The controller adds the gain to this payoff.");
        grid->addLayout(row({new QLabel(qsay(symbolOf(payoffs[i]))), {m_entries[i], 1}, m_marks[i]}, 2), 1 + line,
                        1 + place);
        m_names[i] = new Text(Tone::Muted);
        m_names[i]->setWordWrap(false);
        m_names[i]->setAlignment(line == 0 ? Qt::AlignLeft | Qt::AlignVCenter : Qt::AlignCenter);
        grid->addWidget(m_names[i], line == 0 ? 1 + place : 0, line == 0 ? 0 : 1 + place);
        grid->setColumnStretch(1 + place, 1);
    }
    m_class->setObjectName("gameClass");
    m_nash->setToolTip("Nash equilibria: pairs of actions from which neither player gains by changing alone.");
    setLayout(column({grid, m_error, m_class, m_nash}, 2));
    connect(&document, &Document::changed, this, &PayoffEditor::follow);
    follow();
}

Entry* PayoffEditor::makeEntry(Setting payoff) {
    const auto apply = [this, payoff](const std::string& text, Gesture gesture) {
        if (text.find_first_of("[;") != std::string::npos)
            return pastePayoffs(m_document, text);
        m_document.editOrThrow(
            "Change a payoff",
            [&](Scenario& scenario) { assign(payoff, checked(payoff, readNumber(text)), scenario.model); },
            gesture);
    };
    auto* entry = new Entry(apply, m_error);
    entry->setAlignment(Qt::AlignCenter);
    entry->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    entry->interceptPaste([this](const std::string& text) {
        if (trimmed(text).find_first_of("[{;\t\n") == std::string::npos && split(text, ",").size() < 4)
            return false;
        pastePayoffs(m_document, text);
        return true;
    });
    introduce(entry, qsay("payoff ", settingNames[payoff]),
              "What the row's action earns against the column's; a whole matrix can be pasted here.");
    return entry;
}

void PayoffEditor::follow() {
    const Scenario& scenario = m_document.scenario();
    const Model& model = scenario.model;
    const Weights below = model.controller.matrix.weightsOn(false);
    const Weights above = model.controller.matrix.weightsOn(true);
    for (std::size_t i = 0; i < payoffs.size(); ++i) {
        m_entries[i]->setNumber(valueOf(payoffs[i], model));
        m_marks[i]->setText(markFor(below[i] != 0 ? below[i] : above[i]));
        m_marks[i]->setMinimumWidth(
            m_marks[i]->fontMetrics().horizontalAdvance(m_marks[i]->text().isEmpty() ? "+g" : m_marks[i]->text()));
        const QString name = qsay(scenario.actionName(i % 2)).simplified();
        m_names[i]->setText(
            fontMetrics().elidedText(name, Qt::ElideRight, fontMetrics().horizontalAdvance("00000000000")));
        m_names[i]->setToolTip(literalTip(qsay("Action ", i % 2 + 1, ": ") + name));
    }
    m_class->setText(describeClass(model.game, scenario));
    m_nash->setText(qsay(
        "Nash: ",
        describe(model.game.nashEquilibria(), m_names[0]->text().toStdString(), m_names[1]->text().toStdString()),
        model.game.gameClass() == GameClass::Degenerate ? ", and mixtures" : ""));
}

void pastePayoffs(Document& document, const std::string& text) {
    const std::vector<double> values = readTwoByTwo(text);
    document.editOrThrow("Paste payoffs", [&values](Scenario& scenario) {
        for (std::size_t i = 0; i < payoffs.size(); ++i)
            assign(payoffs[i], checked(payoffs[i], values[i]), scenario.model);
    });
}

QString describeClass(const Game& game, const Scenario& names) {
    switch (game.gameClass()) {
    case GameClass::Coordination: return qsay("Coordination, x* = ", prettyNumber(game.advantage().zero(), 3));
    case GameClass::AntiCoordination:
        return qsay("Anti-coordination, x* = ", prettyNumber(game.advantage().zero(), 3));
    case GameClass::DominantStrategy:
        return qsay("Dominant strategy: ", names.actionName(game.a > game.c ? 0 : 1)).simplified().left(60);
    case GameClass::Degenerate: break;
    }
    return game.a == game.c ? "Degenerate: a = c" : "Degenerate: b = d";
}

} // namespace gainplane
