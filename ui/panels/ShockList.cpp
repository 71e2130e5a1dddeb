#include "ui/panels/ShockList.h"

#include "core/io/GameReader.h"
#include "core/model/IdleSettings.h"
#include "core/support/NumberReader.h"
#include "core/support/Numerics.h"
#include "ui/document/Edits.h"
#include "ui/document/Strings.h"
#include "ui/widgets/Entry.h"
#include "ui/widgets/Layouts.h"

#include <QPushButton>
#include <QToolButton>

namespace gainplane {

namespace {

/// The row hides while the scenario has no shock with this index.
void addShockRow(QBoxLayout& rows, std::size_t index, Document& document, Text* error) {
    const auto makeEntry = [&](void (*set)(Shock&, const std::string&)) {
        const auto read = [index, set](Scenario& scenario, const std::string& text) {
            if (index < scenario.model.shocks.size())
                set(scenario.model.shocks[index], text);
        };
        return makeScenarioEntry(document, QObject::tr("Change a shock"), error, read);
    };
    Entry* time =
        makeEntry([](Shock& shock, const std::string& text) { shock.time = checkedShockTime(readNumber(text)); });
    Entry* game = makeEntry([](Shock& shock, const std::string& text) { shock.game = readGame(text).game; });
    auto* remove = new QToolButton;
    remove->setText("✕");
    time->setDigits(4);
    introduce(time, filled(QObject::tr("shock %1 time"), index + 1), QObject::tr("When the game is replaced."));
    introduce(game, filled(QObject::tr("shock %1 game"), index + 1),
              QObject::tr("The payoffs a, b, c, d from then on."));
    introduce(remove, filled(QObject::tr("Remove shock %1"), index + 1), QObject::tr("Removes this shock."));
    QObject::connect(remove, &QToolButton::clicked, remove, [&document, index] {
        document.edit(QObject::tr("Remove a shock"), [index](Scenario& scenario) {
            scenario.model.shocks.erase(scenario.model.shocks.begin() + static_cast<std::ptrdiff_t>(index));
        });
    });

    QWidget* whole = boxed(row(
        {new QLabel(QObject::tr("at t")), time, new QLabel(QObject::tr("game")), {game, 1}, remove}, narrowGap));
    rows.addWidget(whole);
    document.watch(whole, [=](const Scenario& scenario) {
        const std::vector<Shock>& shocks = scenario.model.shocks;
        whole->setVisible(index < shocks.size());
        if (index >= shocks.size())
            return;
        time->setNumber(shocks[index].time);
        game->setValueText(payoffsText(shocks[index].game));
    });
}

} // namespace

QWidget* makeShockList(Document& document) {
    const auto addHalfway = [](Scenario& scenario) {
        const Model& model = scenario.model;
        const double last = model.shocks.empty() ? 0 : std::min(model.shocks.back().time, model.horizon);
        addShock(scenario, roundToDigits((last + model.horizon) / 2, 3));
    };
    QPushButton* add = makeButton(
        QObject::tr("Add a shock"),
        QObject::tr(
            "Replaces the game from some time on. You can also double-click a time plot, and drag the mark."),
        [&document, addHalfway] { document.edit(QObject::tr("Add a shock"), addHalfway); });
    QBoxLayout* rows = column({});
    Text* error = makeErrorLine();
    auto* idle = new Text(Tone::Doubt);

    QWidget* list = boxed(column({rows, error, idle, row({add, {}})}));
    document.watch(list, [=, &document](const Scenario& scenario) {
        while (rows->count() < std::ssize(scenario.model.shocks))
            addShockRow(*rows, static_cast<std::size_t>(rows->count()), document, error);
        idle->setOrHide(fullSentence(whyShocksAreIdle(scenario.model)));
    });
    return list;
}

} // namespace gainplane
