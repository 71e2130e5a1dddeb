#include "ui/window/GameDialog.h"

#include "ui/document/Strings.h"
#include "ui/panels/PayoffEditor.h"
#include "ui/widgets/Entry.h"
#include "ui/widgets/Layouts.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QPlainTextEdit>

namespace gainplane {

void enterGame(QWidget& window, Workspace& workspace) {
    QDialog dialog(&window);
    dialog.setWindowTitle(QObject::tr("Your own game"));
    auto* advice = new Text;
    advice->setText(
        QObject::tr("Type or paste what the action in each row earns against the action in each column. "
                    "Cells from a spreadsheet, LaTeX and MATLAB or Python matrices are read too."));
    auto* text = new QPlainTextEdit;
    introduce(text, QObject::tr("Payoff matrix"), QObject::tr("Two rows of two numbers."));
    text->setPlaceholderText("4  0\n3  3");
    text->setTabChangesFocus(true);
    Text* error = makeErrorLine();

    auto* goal = new QComboBox;
    introduce(goal, QObject::tr("Goal"), QObject::tr("Where the incentive is to take the population."));
    goal->addItem(QObject::tr("everyone on the action of the first row"), 1.0);
    goal->addItem(QObject::tr("everyone on the action of the second row"), 0.0);
    if (const double present = workspace.document.model().target; present > 0 && present < 1)
        goal->addItem(filled(QObject::tr("%1 % on the action of the first row"), 100 * present), present);
    auto* designs = new QCheckBox(QObject::tr("Design a controller for that"));
    designs->setChecked(idealCoverage.covers(workspace.document.model()));

    // The dialog stays open until the text has been read, so that a mistake can be corrected.
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, [&] {
        showRefusalIn(*error, [&] {
            if (pastePayoffs(workspace, text->toPlainText().left(longestPastedGame).toStdString()))
                dialog.accept();
        });
    });

    dialog.setLayout(column(
        {advice, text, error, row({new QLabel(QObject::tr("I want")), {goal, 1}}), designs, buttons}, wideGap));
    dialog.layout()->setContentsMargins(panelMargins);
    dialog.resize(420, 300);
    if (dialog.exec() != QDialog::Accepted)
        return;

    workspace.document.edit(QObject::tr("Change the target"),
                            [goal](Scenario& scenario) { scenario.model.target = goal->currentData().toDouble(); });
    if (designs->isChecked())
        emit workspace.designWanted();
}

} // namespace gainplane
