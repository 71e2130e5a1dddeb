#include "ui/widgets/Layouts.h"

namespace gainplane {

namespace {

QBoxLayout* lineUp(QBoxLayout::Direction direction, std::initializer_list<LayoutPart> parts, int spacing) {
    auto* layout = new QBoxLayout(direction);
    layout->setContentsMargins({});
    layout->setSpacing(spacing);

    for (const LayoutPart& part : parts) {
        if (part.widget != nullptr)
            layout->addWidget(part.widget, part.stretch);
        else if (part.layout != nullptr)
            layout->addLayout(part.layout, part.stretch);
        else
            layout->addStretch(part.stretch);
    }
    return layout;
}

} // namespace

QBoxLayout* row(std::initializer_list<LayoutPart> parts, int spacing) {
    return lineUp(QBoxLayout::LeftToRight, parts, spacing);
}

QBoxLayout* column(std::initializer_list<LayoutPart> parts, int spacing) {
    return lineUp(QBoxLayout::TopToBottom, parts, spacing);
}

QDialogButtonBox* makeButtonBox(QDialog& dialog, QDialogButtonBox::StandardButtons buttons) {
    auto* box = new QDialogButtonBox(buttons);
    QObject::connect(box, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(box, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return box;
}

QWidget* boxed(QLayout* layout, const QMargins& margins) {
    auto* box = new QWidget;
    layout->setContentsMargins(margins);
    box->setLayout(layout);
    return box;
}

} // namespace gainplane
