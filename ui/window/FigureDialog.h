#pragma once

#include "ui/output/Figure.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QSpinBox>

namespace gainplane {

/// Chooses a figure's plot, size, theme and caption, with a preview.
class FigureDialog : public QDialog {
    Q_OBJECT

public:
    /// The result when the user wants the figure on the clipboard rather than in a file.
    static constexpr int Copy = 2;

    enum class Medium { Picture, Animation };

    FigureDialog(Medium medium, FigureKind kind, const Scenario& scenario, std::function<Figure(FigureKind)> source,
                 QWidget* parent);

    Figure figure() const;

    /// The choices are kept for the next time, so that a set of slides matches.
    void done(int answer) override;

private:
    FigureKind chosenKind() const { return static_cast<FigureKind>(m_kind->currentData().toInt()); }
    QString sizeKey() const;
    void resetSize();
    void preview();

    Medium m_medium;
    const Scenario& m_scenario;
    std::function<Figure(FigureKind)> m_source;
    QComboBox* m_kind = new QComboBox;
    QSpinBox* m_width = new QSpinBox;
    QSpinBox* m_height = new QSpinBox;
    QCheckBox* m_caption = new QCheckBox(tr("Caption"));
    QCheckBox* m_dark = new QCheckBox(tr("Dark"));
    QSpinBox* m_seconds = new QSpinBox;
    QLabel* m_preview = new QLabel;
};

} // namespace gainplane
