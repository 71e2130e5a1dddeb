#include "ui/window/FigureDialog.h"

#include "ui/document/Strings.h"
#include "ui/widgets/Labels.h"
#include "ui/widgets/Layouts.h"

#include <QPushButton>
#include <QSettings>

namespace gainplane {

FigureDialog::FigureDialog(Medium medium, FigureKind kind, const Scenario& scenario,
                           std::function<Figure(FigureKind)> source, QWidget* parent)
    : QDialog(parent), m_medium(medium), m_scenario(scenario), m_source(std::move(source)) {
    const bool moves = medium == Medium::Animation;
    setWindowTitle(moves ? tr("Export animation") : tr("Export figure"));
    for (const FigureRow& choice : figureTable)
        if (isOnScreen(choice.id, scenario) && (choice.moves() || !moves))
            m_kind->addItem(QObject::tr(choice.title), static_cast<int>(choice.id));
    m_kind->setCurrentIndex(std::max(m_kind->findData(static_cast<int>(kind)), 0));
    introduce(m_kind, tr("Plot"), tr("Which plot to export."));
    introduce(m_width, tr("Width"), tr("The width in pixels; SVG and PDF take the same shape."));
    introduce(m_height, tr("Height"), tr("The height in pixels."));
    introduce(m_caption, tr("Caption"), tr("Adds the title and the parameters below."));
    introduce(m_dark, tr("Dark"), tr("Light on dark, for a dark slide."));
    introduce(m_seconds, tr("Length"), tr("How long the playback takes from 0 to the horizon."));
    m_seconds->setRange(1, longestAnimation);
    m_seconds->setValue(QSettings().value("export/seconds", qRound(Figure().seconds)).toInt());
    m_dark->setChecked(QSettings().value("export/dark").toBool());
    m_caption->setChecked(QSettings().value("export/caption").toBool());
    m_seconds->setSuffix(tr(" s"));

    for (QSpinBox* side : {m_width, m_height}) {
        side->setRange(smallestFigure, largestFigure);
        side->setSingleStep(50);
        connect(side, &QSpinBox::valueChanged, this, &FigureDialog::preview);
    }

    m_preview->setFixedSize(640, 420);
    m_preview->setAlignment(Qt::AlignCenter);
    m_preview->setAccessibleName(tr("Preview"));

    auto* buttons = makeButtonBox(*this, QDialogButtonBox::Cancel);
    QPushButton* save = buttons->addButton(moves ? tr("Save as GIF…") : tr("Save as PNG, SVG or PDF…"),
                                           QDialogButtonBox::AcceptRole);
    if (!moves)
        connect(buttons->addButton(tr("Copy"), QDialogButtonBox::ActionRole), &QPushButton::clicked, this,
                [this] { done(Copy); });
    connect(m_kind, &QComboBox::activated, this, &FigureDialog::resetSize);
    for (const QCheckBox* box : {m_caption, m_dark})
        connect(box, &QCheckBox::toggled, this, &FigureDialog::preview);
    setLayout(column(
        {row({m_kind, m_width, new QLabel("×"), m_height, new QLabel(tr("px")), m_seconds, {}, m_dark, m_caption}),
         m_preview, buttons},
        8));
    layout()->setContentsMargins(10, 10, 10, 10);
    m_seconds->setVisible(moves);
    save->setDefault(true);
    resetSize();
}

Figure FigureDialog::figure() const {
    Figure result = m_source(chosenKind());
    result.size = {m_width->value(), m_height->value()};
    result.theme.dark = m_dark->isChecked();
    result.seconds = m_seconds->value();
    if (!m_caption->isChecked())
        return result;

    result.caption = captionOf(result, m_scenario);
    if (const Run* run = result.scene.runInFocus();
        run != nullptr && run->pin && rowOf(result.kind).page == Page::Explore)
        result.caption = filled(tr("%1 In focus: pin %2."), result.caption, pinLetter(*run->pin));
    return result;
}

void FigureDialog::done(int answer) {
    if (answer != Rejected) {
        QSettings settings;
        settings.setValue("export/seconds", m_seconds->value());
        settings.setValue("export/dark", m_dark->isChecked());
        settings.setValue("export/caption", m_caption->isChecked());
        settings.setValue(sizeKey(), QSize(m_width->value(), m_height->value()));
    }
    QDialog::done(answer);
}

QString FigureDialog::sizeKey() const {
    return m_medium == Medium::Animation ? "export/animationSize"
                                         : filled("export/%1Size", figureNames[chosenKind()]);
}

void FigureDialog::resetSize() {
    const QSignalBlocker quietWidth(m_width);
    const QSignalBlocker quietHeight(m_height);
    const QSize usual = rowOf(m_medium == Medium::Animation ? FigureKind::Playback : chosenKind()).size;
    const QSize size = QSettings().value(sizeKey(), usual).toSize();
    m_width->setValue(size.width());
    m_height->setValue(size.height());
    preview();
}

void FigureDialog::preview() {
    Figure small = figure();
    small.scene = small.scene.sampled(250);
    small.size.scale(m_preview->size() * devicePixelRatioF(), Qt::KeepAspectRatio);
    QPixmap picture = QPixmap::fromImage(small.toImage());
    picture.setDevicePixelRatio(devicePixelRatioF());
    m_preview->setPixmap(picture);
}

} // namespace gainplane
