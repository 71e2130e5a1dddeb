#pragma once

#include "ui/document/Document.h"
#include "ui/document/Strings.h"
#include "ui/widgets/Labels.h"

#include <QComboBox>

namespace gainplane {

/// A drop-down list whose positions are the values of an enum, in order. `chosen` runs only for the user's choices.
template <class Enum, std::size_t Count, class Chosen>
QComboBox* makeChoice(const Names<Enum, Count>& names, const QString& name, const QString& tip,
                      const Chosen& chosen) {
    auto* box = new QComboBox;
    for (const auto value : names.values())
        box->addItem(asText(names[value]));
    introduce(box, name, tip);
    QObject::connect(box, &QComboBox::activated, box, [chosen](int index) { chosen(static_cast<Enum>(index)); });
    return box;
}

/// Passes the user's choices to `choose`, and keeps the list at `indexIn(scenario)`, also if a choice is refused.
template <class Choose, class IndexIn>
void bindChoice(QComboBox* box, Document& document, const Choose& choose, const IndexIn& indexIn) {
    const auto follow = [box, indexIn](const Scenario& scenario) {
        box->setCurrentIndex(static_cast<int>(indexIn(scenario)));
    };
    QObject::connect(box, &QComboBox::activated, box, [&document, choose, follow](int index) {
        choose(index);
        follow(document.scenario());
    });
    document.watch(box, follow);
}

/// A drop-down list for an enum in the scenario. `member` returns a reference to it, for a constant scenario too.
template <class Names, class Member>
QComboBox* makeScenarioChoice(const Names& names, const QString& name, const QString& tip, Document& document,
                              const QString& editName, const Member& member) {
    QComboBox* box = makeChoice(names, name, tip, [&document, editName, member](auto chosen) {
        document.edit(editName, [&](Scenario& scenario) { member(scenario) = chosen; });
    });
    document.watch(
        box, [box, member](const Scenario& scenario) { box->setCurrentIndex(static_cast<int>(member(scenario))); });
    return box;
}

inline void addItemWithTip(QComboBox* box, const QString& text, const QString& tip) {
    box->addItem(text);
    box->setItemData(box->count() - 1, tip, Qt::ToolTipRole);
}

} // namespace gainplane
