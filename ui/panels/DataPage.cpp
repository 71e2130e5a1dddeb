#include "ui/panels/PageParts.h"

#include "ui/widgets/Layouts.h"

namespace gainplane {

namespace {

QWidget* makeInvitation(Workspace& workspace) {
    auto* heading = new Text(Tone::Plain, Text::Bold);
    heading->setRelativeSize(titleSize);
    heading->setText(QObject::tr("Let your measurements give the game"));
    auto* text = new Text(Tone::Muted);
    text->setText(QObject::tr(
        "Drop a CSV file here, or paste cells from a spreadsheet. It needs a column of times or dates, and "
        "one of shares, or counts with their totals."));
    for (Text* line : {heading, text})
        line->setAlignment(Qt::AlignCenter);

    QPushButton* button =
        makeButton(QObject::tr("Import measurements…"), QObject::tr("Opens a file with shares over time."),
                   [&workspace] { emit workspace.dataFileWanted(); });
    return boxed(column({{}, heading, text, row({{}, button, {}}), {}}, wideGap), 4 * panelMargins);
}

} // namespace

QWidget* makeDataPage(Workspace& workspace) {
    auto* shares = new FitPlot(FitPlot::Quantity::Shares);
    auto* residuals = new FitPlot(FitPlot::Quantity::Residuals);
    QWidget* plots = boxed(column({{shares, 72}, {residuals, 28}}, 0));
    QWidget* invitation = named("dataInvitation", makeInvitation(workspace));
    QWidget* page = boxed(column({{plots, 1}, {invitation, 1}}, 0));
    shares->setFocusPolicy(Qt::ClickFocus);
    workspace.registerPlot(shares, FigureKind::Fit);
    workspace.registerPlot(residuals, FigureKind::Residuals);

    const auto follow = [=, &workspace] {
        const FitScene scene{workspace.document.scenario().data, workspace.results.fit()};
        shares->setScene(scene);
        residuals->setScene(scene);
        plots->setVisible(scene.data != nullptr);
        invitation->setVisible(scene.data == nullptr);
        page->setFocusProxy(scene.data ? static_cast<QWidget*>(shares) : invitation->findChild<QPushButton*>());
    };
    follow();
    QObject::connect(&workspace.results, &Results::fitted, page, follow);
    return page;
}

} // namespace gainplane
