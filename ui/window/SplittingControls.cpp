#include "ui/window/SplittingControls.h"

#include "ui/widgets/Choice.h"
#include "ui/widgets/Layouts.h"

namespace gainplane {

SplittingControls::SplittingControls()
    : m_separator(makeChoice(separatorNames, tr("Separator"), tr("What stands between the cells."),
                             [this](Separator separator) {
                                 emit corrected(std::exchange(m_options.separator, separator) != separator);
                             })) {
    introduce(m_skipped, tr("Lines above"), tr("How many lines of titles stand above the table."));
    introduce(m_header, tr("Header"), tr("Whether the first row names the columns."));
    introduce(m_hashes, tr("Hash names"), tr("Whether a line such as #vote,ada is a row, and no comment."));
    m_skipped->setRange(0, 1'000'000);
    setLayout(row({new QLabel(tr("Separator")),
                   m_separator,
                   new QLabel(tr("below line")),
                   m_skipped,
                   m_header,
                   m_hashes,
                   {}}));

    connect(m_skipped, &QSpinBox::valueChanged, this, [this](int lines) {
        m_options.skippedLines = lines;
        emit corrected(true);
    });
    connect(m_header, &QCheckBox::clicked, this, [this](bool on) {
        m_options.hasHeader = on;
        emit corrected(false);
    });
    connect(m_hashes, &QCheckBox::clicked, this, [this](bool on) {
        m_options.hashBeginsName = on;
        emit corrected(false);
    });
}

void SplittingControls::follow(const TableOptions& taken) {
    const QSignalBlocker quiet(m_skipped);
    m_separator->setCurrentIndex(
        static_cast<int>(m_options.separator.value_or(taken.separator.value_or(Separator::Comma))));
    m_skipped->setValue(static_cast<int>(m_options.skippedLines.value_or(taken.skippedLines.value_or(0))));
    m_header->setChecked(m_options.hasHeader.value_or(taken.hasHeader == true));
    m_hashes->setVisible(taken.hashBeginsName.has_value());
    m_hashes->setChecked(taken.hashBeginsName == true);
}

} // namespace gainplane
