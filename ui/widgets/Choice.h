#pragma once

#include "ui/document/Strings.h"
#include "ui/widgets/Labels.h"

#include <QComboBox>

namespace gainplane {

/// A drop-down list whose positions are the values of an enum, in order. `chosen` runs only for the user's choices.
template <class Names, class Chosen>
QComboBox* makeChoice(const Names& names, const QString& name, const QString& tip, const Chosen& chosen) {
    auto* box = new QComboBox;
    for (const auto value : names.values())
        box->addItem(asText(names[value]));
    introduce(box, name, tip);
    QObject::connect(box, &QComboBox::activated, box, [values = names.values(), chosen](int index) {
        chosen(values[static_cast<std::size_t>(index)]);
    });
    return box;
}

} // namespace gainplane
