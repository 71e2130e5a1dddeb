#include "ui/window/Welcome.h"

#include "ui/panels/Workspace.h"
#include "ui/widgets/Labels.h"
#include "ui/widgets/Layouts.h"
#include "ui/widgets/ToolButton.h"

#include <QPushButton>
#include <QSettings>

namespace gainplane {

QWidget* makeWelcomeLine(const Commands& commands, Workspace& workspace) {
    auto* greeting = new Text(Tone::Muted, Text::SingleLine);
    greeting->setText(QObject::tr("New here?"));
    auto* closer = new ToolButton("close", QObject::tr("Close welcome"));
    closer->setShowsWord(false);
    closer->setFocusPolicy(Qt::TabFocus);
    closer->setToolTip(QObject::tr("The Lessons, Examples and Edit menus have the same."));

    QBoxLayout* offers = row({greeting});
    QWidget* line =
        named("welcome", boxed(row({offers, {}, closer}), {panelMargins.left(), narrowGap, narrowGap, 0}));
    const auto dismiss = [line] {
        if (!line->isHidden())
            QSettings().setValue("welcomed", true);
        line->hide();
    };
    QObject::connect(closer, &QToolButton::clicked, line, dismiss);

    const auto offer = [&](const QString& text, const QString& tip, QAction* command) {
        offers->addWidget(makeButton(text, tip, [command] { command->trigger(); }));
    };
    offer(QObject::tr("Take the first lesson"), QObject::tr("Three short steps on what the picture shows."),
          commands.window().findChild<QAction*>("lesson 1"));
    offer(QObject::tr("Browse the examples"), QObject::tr("Ready-made scenarios, grouped by question."),
          commands["examples"]);
    offer(QObject::tr("Paste your own game"), QObject::tr("Four payoffs are all that it takes."),
          commands["enterGame"]);

    // Whoever has opened something, or has given a game, has found their way.
    QObject::connect(&workspace.document, &Document::replaced, line, dismiss);
    QObject::connect(&workspace.document, &Document::changed, line,
                     [&workspace, dismiss, game = workspace.document.model().game] {
                         if (workspace.document.model().game != game)
                             dismiss();
                     });
    QObject::connect(&workspace, &Workspace::themeChanged, line, [&workspace, line] {
        if (workspace.isPresenting())
            line->hide();
    });

    if (QSettings().value("welcomed").toBool())
        line->hide();
    return line;
}

} // namespace gainplane
