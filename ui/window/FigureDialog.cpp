#include "ui/window/FigureDialog.h"

#include "ui/document/Strings.h"
#include "ui/widgets/Labels.h"
#include "ui/widgets/Layouts.h"

#include <QDialogButtonBox>
#include <QPushButton>

namespace gainplane {

FigureDialog::FigureDialog(FigureKind kind, const Scenario& scenario, std::function<Figure(FigureKind)> source,
                           QWidget* parent)
    : QDialog(parent), m_scenario(scenario), m_source(std::move(source)) {
    setWindowTitle("Export figure");
    for (const FigureRow& choice : figureTable)
        if (isOnScreen(choice.id, scenario))
            m_kind->addItem(qconcat(choice.title), static_cast<int>(choice.id));
    m_kind->setCurrentIndex(std::max(m_kind->findData(static_cast<int>(kind)), 0));
    introduce(m_kind, "Plot", "Which plot to export.");
    introduce(m_width, "Width", "The width of a PNG in pixels; SVG and PDF take the same shape.");
    introduce(m_height, "Height", "The height of a PNG in pixels.");

    for (QSpinBox* side : {m_width, m_height}) {
        side->setRange(smallestFigure, largestFigure);
        side->setSingleStep(50);
        connect(side, &QSpinBox::valueChanged, this, &FigureDialog::preview);
    }

    m_preview->setFixedSize(640, 420);
    m_preview->setAlignment(Qt::AlignCenter);
    m_preview->setAccessibleName("Preview");

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* save = buttons->addButton("Save as PNG, SVG or PDF…", QDialogButtonBox::AcceptRole);
    connect(buttons->addButton("Copy", QDialogButtonBox::ActionRole), &QPushButton::clicked, this,
            [this] { done(Copy); });
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(m_kind, &QComboBox::activated, this, &FigureDialog::resetSize);
    connect(m_caption, &QCheckBox::toggled, this, &FigureDialog::preview);
    setLayout(column(
        {row({m_kind, m_width, new QLabel("×"), m_height, new QLabel("px"), {}, m_caption}), m_preview, buttons},
        8));
    layout()->setContentsMargins(10, 10, 10, 10);
    save->setDefault(true);
    resetSize();
}

Figure FigureDialog::figure() const {
    Figure result = m_source(chosenKind());
    result.size = {m_width->value(), m_height->value()};
    if (m_caption->isChecked())
        result.caption = captionOf(result.kind, m_scenario);
    return result;
}

void FigureDialog::resetSize() {
    const QSignalBlocker quietWidth(m_width);
    const QSignalBlocker quietHeight(m_height);
    m_width->setValue(rowOf(chosenKind()).size.width());
    m_height->setValue(rowOf(chosenKind()).size.height());
    preview();
}

void FigureDialog::preview() {
    Figure small = figure();
    small.size.scale(m_preview->size() * devicePixelRatioF(), Qt::KeepAspectRatio);
    QPixmap picture = QPixmap::fromImage(small.toImage());
    picture.setDevicePixelRatio(devicePixelRatioF());
    m_preview->setPixmap(picture);
}

} // namespace gainplane
