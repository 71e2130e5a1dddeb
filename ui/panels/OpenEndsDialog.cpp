#include "ui/panels/OpenEndsDialog.h"

#include "core/fit/FitWords.h"
#include "core/support/NumberReader.h"
#include "ui/document/Strings.h"
#include "ui/widgets/Entry.h"
#include "ui/widgets/Layouts.h"

#include <QFormLayout>

namespace gainplane {

namespace {

struct OpenEnd {
    Estimate* estimate;
    bool isHigh;
    QLineEdit* field;

    /// Throws InputError.
    void take() const {
        const std::string name = field->accessibleName().toStdString();
        const double value = namingPlace(name, readNumber, field->text().toStdString());
        (isHigh ? estimate->high : estimate->low) = value;
    }
};

} // namespace

std::optional<Fit> withOpenEndsAsked(const Fit& fit, QWidget& parent) {
    if (fit.aMinusC.isClosed() && fit.bMinusD.isClosed())
        return fit;

    QDialog dialog(&parent);
    dialog.setWindowTitle(QObject::tr("Limits that the data do not give"));
    auto* advice = new Text;
    advice->setText(
        filled(QObject::tr(
                   "A range needs two ends. Give the most extreme values that you think possible, %1. A controller "
                   "will be guaranteed only within them.\n\nThe data give a − c = %2, and b − d = %3."),
               fit.data->perUnit(), describe(fit.aMinusC), describe(fit.bMinusD)));

    Fit closed = fit;
    std::vector<OpenEnd> ends;
    auto* form = new QFormLayout;
    for (const auto& [estimate, name] : {std::pair{&closed.aMinusC, "a − c"}, {&closed.bMinusD, "b − d"}}) {
        for (const bool isHigh : {false, true}) {
            if (isHigh ? estimate->high : estimate->low)
                continue;

            const QString label =
                filled(isHigh ? QObject::tr("%1 is at most") : QObject::tr("%1 is at least"), name);
            ends.push_back({estimate, isHigh, new QLineEdit});
            introduce(ends.back().field, label, QObject::tr("The data set no limit on this side."));
            form->addRow(label, ends.back().field);
        }
    }

    // The dialog stays open until the ends have been read, so that a mistake can be corrected.
    Text* error = makeErrorLine();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, [&] {
        showRefusalIn(*error, [&] {
            std::ranges::for_each(ends, &OpenEnd::take);
            if (closed.aMinusC.low > closed.aMinusC.high || closed.bMinusD.low > closed.bMinusD.high)
                throw InputError(QObject::tr("a low end lies above its high end").toStdString());
            dialog.accept();
        });
    });

    dialog.setLayout(column({advice, form, error, buttons}, wideGap));
    dialog.layout()->setContentsMargins(panelMargins);
    dialog.setMinimumWidth(420);
    return dialog.exec() == QDialog::Accepted ? std::optional(closed) : std::nullopt;
}

} // namespace gainplane
