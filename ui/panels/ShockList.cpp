#include "ui/panels/ShockList.h"

#include "core/io/GameReader.h"
#include "core/model/IdleSettings.h"
#include "core/support/NumberReader.h"
#include "core/support/Numerics.h"
#include "ui/document/Edits.h"
#include "ui/document/Strings.h"
#include "ui/widgets/Layouts.h"

#include <QPushButton>
#include <QToolButton>

namespace gainplane {

ShockList::ShockList(Document& document, QWidget* parent)
    : QWidget(parent), m_document(document), m_list(column({}, 2)) {
    const auto addHalfway = [](Scenario& scenario) {
        const Model& model = scenario.model;
        const double last = model.shocks.empty() ? 0 : std::min(model.shocks.back().time, model.horizon);
        addShock(scenario, roundToDigits((last + model.horizon) / 2, 3));
    };
    QPushButton* add = makeButton(
        tr("Add a shock"),
        tr("Replaces the game from some time on. You can also double-click a time plot, and drag the mark."),
        [this, addHalfway] { m_document.edit(tr("Add a shock"), addHalfway); });
    setLayout(column({m_list, m_error, m_idle, add}, 2));

    connect(&document, &Document::changed, this, &ShockList::follow);
    follow();
}

Entry* ShockList::makeEntry(std::size_t index, const std::function<void(Shock&, const std::string&)>& set) {
    const auto apply = [this, index, set](const std::string& text, Gesture gesture) {
        if (index < m_document.model().shocks.size())
            m_document.editOrThrow(
                tr("Change a shock"), [&](Scenario& scenario) { set(scenario.model.shocks[index], text); },
                gesture);
    };
    return new Entry(apply, m_error);
}

void ShockList::addRow() {
    const std::size_t index = m_rows.size();
    Entry* time = makeEntry(
        index, [](Shock& shock, const std::string& text) { shock.time = checkedShockTime(readNumber(text)); });
    Entry* game = makeEntry(index, [](Shock& shock, const std::string& text) { shock.game = readGame(text).game; });
    auto* remove = new QToolButton;
    remove->setText("✕");
    time->setDigits(4);

    introduce(time, filled(tr("shock %1 time"), index + 1), tr("When the game is replaced."));
    introduce(game, filled(tr("shock %1 game"), index + 1), tr("The payoffs a, b, c, d from then on."));
    introduce(remove, filled(tr("Remove shock %1"), index + 1), tr("Removes this shock."));

    connect(remove, &QToolButton::clicked, this, [this, index] {
        m_document.edit(tr("Remove a shock"), [index](Scenario& scenario) {
            scenario.model.shocks.erase(scenario.model.shocks.begin() + static_cast<std::ptrdiff_t>(index));
        });
    });

    m_rows.push_back(
        {boxed(row({new QLabel(tr("at t")), time, new QLabel(tr("game")), {game, 1}, remove}, 3)), time, game});
    m_list->addWidget(m_rows.back().whole);
}

void ShockList::follow() {
    const std::vector<Shock>& shocks = m_document.model().shocks;
    while (m_rows.size() < shocks.size())
        addRow();

    m_idle->setOrHide(fullSentence(whyShocksAreIdle(m_document.model())));

    for (std::size_t i = 0; i < m_rows.size(); ++i) {
        m_rows[i].whole->setVisible(i < shocks.size());
        if (i >= shocks.size())
            continue;

        const auto& [time, game] = shocks[i];
        m_rows[i].time->setNumber(time);
        m_rows[i].game->setValueText(
            QStringList{fieldText(game.a), fieldText(game.b), fieldText(game.c), fieldText(game.d)}.join(", "));
    }
}

} // namespace gainplane
